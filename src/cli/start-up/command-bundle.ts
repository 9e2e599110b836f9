// Loads a command's bundle, with the bytecode that V8 made of it earlier. Parsing the engine would otherwise take longer
// than checking a small program. The build saves that for its own Node; with any other, the first runs save it.
import { isAscii } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { claimFolderOf, readCache, usersCachePath, writeCache } from './code-cache';
import { delayOptimizing } from './optimizer';

export interface Command {
  /** Returns the exit code. */
  run(args: string[]): Promise<number>;
}

/** A cache holds only the functions that have run, so it takes a few runs to fill. */
const RUNS_TO_FILL = 4;
/** The commands that are run often, and soon over. */
const QUICK_COMMANDS = ['check.js', 'draw.js', 'try.js'];

export class CommandBundle {
  /** Whether it has a full cache. */
  readonly isCached: boolean;
  private readonly source: Buffer;
  private readonly script: Script;
  private readonly runs: number;
  /** Where this run is to save its bytecode. */
  private readonly savesTo?: string;

  /** The build fills the cache beside the bundle, and leaves the user's alone. */
  constructor(
    private readonly path: string,
    private readonly isBuilding = false,
  ) {
    const source = (this.source = readFileSync(path));
    const packed = readCache(`${path}.cache`, source, false);
    const usersPath =
      packed || isBuilding || !QUICK_COMMANDS.includes(basename(path)) ? undefined : usersCachePath(path);
    const cache = packed ?? (usersPath ? readCache(usersPath, source, true) : undefined);
    const wrapped = `(function (module, require, __dirname) {${source.toString(isAscii(source) ? 'latin1' : 'utf8')}\n})`;
    this.script = new Script(wrapped, { filename: path, cachedData: cache?.bytecode });
    this.runs = cache && !this.script.cachedDataRejected ? cache.runs : 0;
    this.isCached = this.runs >= RUNS_TO_FILL;
    // Flags on Node's own command line are for this run alone.
    if (!this.isCached && usersPath && process.execArgv.length === 0 && claimFolderOf(usersPath))
      this.savesTo = usersPath;
  }

  load(): Command {
    const { savesTo } = this;
    if (savesTo || this.isBuilding) switchFeatures(false);
    else delayOptimizing();
    const module = { exports: {} as Command };
    this.script.runInThisContext()(module, require, dirname(this.path));
    if (!savesTo) return module.exports;
    return {
      run: async (args) => {
        const code = await module.exports.run(args);
        try {
          this.save(savesTo, this.runs + 1);
        } catch {
          // A full disk, say, costs only time.
        }
        return code;
      },
    };
  }

  /** Saves every function that has run so far. */
  save(path = `${this.path}.cache`, runs = RUNS_TO_FILL): void {
    switchFeatures(true);
    writeCache(path, this.source, { bytecode: this.script.createCachedData(), runs });
  }
}

/**
 * While a cache is filled, V8 must not drop the bytecode of functions that are done. Nor should it compile any to machine
 * code, which the cache would have every later run do at once. The flags must be as ever again when it is saved.
 */
function switchFeatures(areOn: boolean): void {
  for (const feature of ['flush-bytecode', 'sparkplug']) setFlagsFromString(`--${areOn ? '' : 'no-'}${feature}`);
}
