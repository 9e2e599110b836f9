// What each C file near a program defines and needs, found without compiling it.
import { decodeSource } from '../../lang/decode';
import { outline } from '../../lang/outline';
import { folderOf, join } from '../program/paths';
import type { FetchedFiles } from './fetched-files';

const MOST_FILES_IN_FOLDER = 500;

/** A C file together with the headers that it includes. */
export interface Unit {
  path: string;
  /** Itself, and all that it includes. */
  parts: Set<string>;
  /** What other files can use. */
  defined: Set<string>;
  /** What it takes from the library or from other files. */
  needed: Set<string>;
}

export class SourceIndex {
  /** The settings' folders, then any `include` folder in which a header was found. */
  readonly includeFolders: string[];
  private readonly units = new Map<string, Unit>();

  constructor(
    private readonly files: Pick<FetchedFiles, 'peek' | 'list' | 'prefetch'>,
    includeFolders: string[],
  ) {
    this.includeFolders = [...includeFolders];
  }

  /** The C files of some folders whose text passes a test, which is far cheaper than an outline of each. */
  async unitsIn(folders: string[], mayMatter: (text: string) => boolean): Promise<Unit[]> {
    const units: Unit[] = [];
    for (const folder of new Set(folders)) {
      const sources = (await this.files.list(folder)).filter((path) => path.endsWith('.c'));
      const paths = sources.sort().slice(0, MOST_FILES_IN_FOLDER);
      await this.files.prefetch(paths);
      for (const path of paths) if (mayMatter((await this.textOf(path)) ?? '')) units.push(await this.unitOf(path));
    }
    return units;
  }

  async unitOf(path: string): Promise<Unit> {
    const unit = this.units.get(path) ?? (await this.readUnit(path));
    this.units.set(path, unit);
    return unit;
  }

  private async readUnit(path: string): Promise<Unit> {
    const parts = new Set([path]);
    const [defined, own, used, declared] = [0, 1, 2, 3].map(() => new Set<string>());
    for (const part of parts) {
      const text = (await this.textOf(part)) ?? '';
      const found = outline(text);
      addAll(defined, found.defined);
      addAll(own, [...found.functions.map(({ name }) => name), ...matches(text, /#\s*define\s+(\w+)/g)]);
      addAll(used, [...found.called, ...found.mentioned]);
      // A name that is neither a function nor `extern` is a local, whatever another file calls its globals.
      addAll(declared, matches(text, /\b(\w+)\s*\(/g));
      for (const names of matches(text, /\bextern\b([^;{]*)/g)) addAll(declared, matches(names, /(\w+)/g));
      for (const name of found.includes) {
        const header = await this.findHeader(name, part, path);
        if (header) parts.add(header);
      }
    }
    const needed = [...used].filter((name) => declared.has(name) && !defined.has(name) && !own.has(name));
    return { path, parts, defined, needed: new Set(needed) };
  }

  private async findHeader(name: string, includer: string, source: string): Promise<string | undefined> {
    const usual = ['include', '../include'].map((folder) => join(folderOf(source), folder));
    for (const folder of [folderOf(includer), ...this.includeFolders, ...usual]) {
      if (!((await this.files.peek(join(folder, name))) instanceof Uint8Array)) continue;
      if (folder !== folderOf(includer) && !this.includeFolders.includes(folder)) this.includeFolders.push(folder);
      return join(folder, name);
    }
    return undefined;
  }

  private async textOf(path: string): Promise<string | undefined> {
    const bytes = await this.files.peek(path);
    return bytes instanceof Uint8Array ? decodeSource(bytes) : undefined;
  }
}

function matches(text: string, pattern: RegExp): string[] {
  return Array.from(text.matchAll(pattern), (match) => match[1]);
}

function addAll(set: Set<string>, names: Iterable<string>): void {
  for (const name of names) set.add(name);
}
