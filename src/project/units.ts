// A C file together with the headers that it includes. A header that is not in its path is sought in the project.
import type { LibraryDescription } from '../lang/environment';
import { isStandardHeader } from '../lang/errors/missing-headers';
import { Rejection } from '../lang/errors/rejection';
import { Preprocessor } from '../lang/preprocess/preprocessor';
import { Sources } from '../lang/preprocess/sources';
import type { SourceFile } from '../lang/source';
import { library } from '../library/description';
import { outline } from '../outline/outline';
import { counted } from '../text/english';
import { startsAtRoot } from '../text/paths';
import type { Flags } from './build/targets';
import { distance, folderOf, isSpare, join } from './layout';
import { type Symbols, symbolsOf } from './symbols';
import type { Tree } from './tree';

const MOST_UNITS = 300;
const MOST_MEGABYTES = 6;
const MOST_FOLDERS = 100;

export interface Unit extends Symbols, Flags {
  path: string;
  /** Itself, and all that it includes. */
  parts: Set<string>;
}

/** Ends a reading, which then starts again with one folder more. */
class FolderFound extends Error {
  constructor(readonly folder: string) {
    super();
  }
}

const directivesByHeader = new Map<string, string>();

/** Of the library's headers only the macros matter here, and they are a small part. */
function directivesOf(header: string): string {
  const directives = directivesByHeader.get(header) ?? library.header(header)?.replace(/^[^#\n].*/gm, '') ?? '';
  if (directives !== '') directivesByHeader.set(header, directives);
  return directives;
}

export class Units {
  private readonly known = new Map<string, Unit>();
  private readonly paths = new Set<string>();
  private bytesRead = 0;

  constructor(private readonly tree: Tree) {}

  /** Whether a search can afford to look at this file. */
  isAffordable(path: string): boolean {
    if (this.paths.has(path) || (this.paths.size < MOST_UNITS && this.bytesRead < MOST_MEGABYTES << 20)) return true;
    this.tree.limit = `the search stopped after ${counted(this.paths.size, 'C file')}`;
    return false;
  }

  /** The unit's `includeFolders` are those of `flags`, and then those that were found. */
  of(path: string, { includeFolders, defines }: Flags): Unit {
    const key = JSON.stringify([path, includeFolders, defines]);
    const folders = [...includeFolders];
    while (!this.known.has(key)) {
      try {
        this.known.set(key, this.read(path, { includeFolders: folders, defines }));
      } catch (error) {
        if (!(error instanceof FolderFound)) throw error;
        folders.push(error.folder);
      }
    }
    return this.known.get(key)!;
  }

  private read(path: string, flags: Flags): Unit {
    const { tree } = this;
    const read = (wanted: string): ReturnType<Tree['read']> =>
      wanted === path || (!startsAtRoot(wanted) && tree.has(join('.', wanted)))
        ? tree.read(join('.', wanted))
        : undefined;
    const environment = {
      files: { read, spellingOf: tree.spellingOf },
      library: this.librarySeeking(path, flags, () => sources.files()),
      core: { declarations: '' },
    };
    const sources: Sources = new Sources(environment, flags.includeFolders, () => undefined);
    let symbols: Symbols;
    try {
      const preprocessor = new Preprocessor(sources, () => undefined);
      preprocessor.predefine(flags.defines);
      symbols = symbolsOf(preprocessor.run(sources.open(path)).filter(({ file }) => !file.isLibrary));
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      // The compiler will tell of the error, if this file turns out to be wanted.
      symbols = {
        defined: outline(tree.textOf(path) ?? '').defined,
        exclusive: new Set(),
        needed: new Set(),
        announced: new Set(),
      };
    }
    this.paths.add(path);
    this.bytesRead += sources.spent.bytes;
    const own = sources.files().filter((file) => !file.isLibrary && file.path !== '<command line>');
    return { path, ...flags, ...symbols, parts: new Set([path, ...own.map((file) => join('.', file.path))]) };
  }

  /** The preprocessor asks the library last, so a header that it asks for may be one to seek. */
  private librarySeeking(path: string, { includeFolders }: Flags, filesRead: () => SourceFile[]): LibraryDescription {
    const header = (name: string): string => {
      const isSystems = directivesOf(name) !== '' || library.unsupportedFeature(name) !== undefined;
      // A project may have its own "memory.h" or "search.h".
      const isQuoted = (): boolean => filesRead().some(({ text }) => text.includes(`"${name}"`));
      const isSought = (!isSystems || (!isStandardHeader(name) && isQuoted())) && includeFolders.length < MOST_FOLDERS;
      const folder = isSought ? this.folderWith(name, folderOf(path)) : undefined;
      if (folder !== undefined && !includeFolders.includes(folder)) throw new FolderFound(folder);
      return directivesOf(name);
    };
    return { ...library, header };
  }

  private folderWith(header: string, home: string): string | undefined {
    const { tree } = this;
    if (startsAtRoot(header)) return undefined;
    const usual = ['.', 'include', '../include'].map((folder) => join(home, folder));
    const near = usual.find((folder) => tree.has(join(folder, header)));
    if (near !== undefined) return near;
    const end = `/${join('.', header)}`;
    const [found] = tree
      .filesAround(home)
      .filter((path) => `/${path}`.endsWith(end))
      .sort((a, b) => Number(isSpare(home, a)) - Number(isSpare(home, b)) || distance(home, a) - distance(home, b));
    return found && (found.slice(0, -end.length) || '.');
  }
}
