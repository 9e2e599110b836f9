// Loads a command's bundle, with the bytecode that V8 made of it during the build. Parsing the engine would otherwise
// take longer than checking a small program.
import { readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { Script } from 'node:vm';

export interface Command {
  /** Returns the exit code. */
  run(args: string[]): Promise<number>;
}

export class CommandBundle {
  readonly cachePath: string;
  readonly isCached: boolean;
  private readonly script: Script;
  /** What a cache starts with. V8 checks little more than the source's length, and wrong bytecode can crash it. */
  private readonly stamp: Buffer;

  constructor(private readonly path: string) {
    const source = readFileSync(path);
    const node = `${process.version} ${process.platform} ${process.arch} ${statSync(process.execPath).size}`;
    this.stamp = Buffer.concat([Buffer.from(`${node} ${source.length}\n`), source]);
    this.cachePath = `${path}.cache`;
    const wrapped = `(function (module, require, __dirname) {${source}\n})`;
    this.script = new Script(wrapped, { filename: path, cachedData: this.cachedBytecode() });
    this.isCached = this.script.cachedDataRejected === false;
  }

  load(): Command {
    const module = { exports: {} };
    this.script.runInThisContext()(module, require, dirname(this.path));
    return module.exports as Command;
  }

  /** The contents for `cachePath`, with every function that has run so far. */
  makeCache(): Buffer {
    return Buffer.concat([this.stamp, this.script.createCachedData()]);
  }

  private cachedBytecode(): Buffer | undefined {
    try {
      const cache = readFileSync(this.cachePath);
      return this.stamp.equals(cache.subarray(0, this.stamp.length)) ? cache.subarray(this.stamp.length) : undefined;
    } catch {
      return undefined;
    }
  }
}
