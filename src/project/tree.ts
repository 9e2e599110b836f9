// The project's folders and files, each asked for once, and only as far as they are needed.
import type { Files } from '../lang/environment';
import { decodeSource } from '../lang/preprocess/decode';
import { withCommas } from '../text/english';
import { isOutside, nameOf } from '../text/paths';
import { folderOf, join } from './layout';

const MOST_FOLDERS = 1000;
const SKIPPED_FOLDER = /^(\..*|node_modules|CMakeFiles|__pycache__|venv|.*\.dSYM)$/;

/** The host refuses what may not be read. One that cannot answer at once throws, fetches, and asks its question again. */
export interface ProjectFiles extends Files {
  /** The names in a folder. Those of folders end with `/`. */
  list(folder: string): string[];
  /** These are wanted next, so they can be fetched together. */
  expect?(files: string[], folders: string[]): void;
}

interface Listing {
  files: string[];
  folders: string[];
  names: Set<string>;
  lowerCaseNames: Set<string>;
}

export class Tree {
  /** The limit that a search has met, in words. */
  limit?: string;
  private readonly listings = new Map<string, Listing>();
  private readonly contents = new Map<string, ReturnType<Files['read']>>();
  private readonly texts = new Map<string, string>();
  private readonly walks = new Map<string, string[]>();

  constructor(private readonly host: ProjectFiles) {}

  readonly spellingOf = (path: string): string | undefined => this.host.spellingOf?.(path);

  expect(files: string[], folders: string[] = []): void {
    this.host.expect?.(files, folders);
  }

  list(folder: string): Listing {
    let listing = this.listings.get(folder);
    if (!listing) {
      // A folder that is known not to exist costs the host nothing.
      const parent = folder === '.' || isOutside(folder) ? undefined : this.listings.get(folderOf(folder));
      const isMissing = parent && !parent.lowerCaseNames.has(`${nameOf(folder).toLowerCase()}/`);
      const names = isMissing ? [] : this.host.list(folder).toSorted();
      const prefix = folder === '.' ? '' : `${folder}/`;
      listing = {
        files: names.filter((name) => !name.endsWith('/')).map((name) => prefix + name),
        folders: names.filter((name) => name.endsWith('/')).map((name) => prefix + name.slice(0, -1)),
        names: new Set(names),
        lowerCaseNames: new Set(names.map((name) => name.toLowerCase())),
      };
      this.listings.set(folder, listing);
    }
    return listing;
  }

  has(path: string): boolean {
    const { names, lowerCaseNames } = this.list(folderOf(path));
    if (!lowerCaseNames.has(nameOf(path).toLowerCase())) return false;
    // Whether case counts is for the host to say.
    return names.has(nameOf(path)) || this.read(path) instanceof Uint8Array;
  }

  read(path: string): ReturnType<Files['read']> {
    if (!this.contents.has(path)) this.contents.set(path, this.host.read(path));
    return this.contents.get(path);
  }

  textOf(path: string): string | undefined {
    const bytes = this.read(path);
    if (bytes instanceof Uint8Array && !this.texts.has(path)) this.texts.set(path, decodeSource(bytes));
    return this.texts.get(path);
  }

  /** The project's files, from `home` outwards; or only those below it. */
  filesAround(home: string, onlyBelow = false): string[] {
    const key = `${onlyBelow} ${home}`;
    const files = this.walks.get(key) ?? this.walk(home, onlyBelow);
    this.walks.set(key, files);
    return files;
  }

  /** As the shell expands `*`, `?` and `[…]`. The matches are written as the pattern is, from `folder`. */
  glob(folder: string, pattern: string): string[] {
    const parts = pattern.split('/').filter((part) => part !== '');
    let written = [''];
    parts.forEach((part, index) => {
      const isLast = index === parts.length - 1;
      if (part === '.' || part === '..')
        return void (written = written.map((start) => start + part + (isLast ? '' : '/')));
      const matches = matcherOf(part);
      this.expect(
        [],
        written.map((start) => join(folder, start)),
      );
      written = written.slice(0, MOST_FOLDERS).flatMap((start) => {
        const { files, folders } = this.list(join(folder, start));
        const names = [...folders, ...(isLast ? files : [])].map(nameOf).filter(matches).sort();
        return names.map((name) => start + name + (isLast && !pattern.endsWith('/') ? '' : '/'));
      });
    });
    return written;
  }

  private walk(home: string, onlyBelow: boolean): string[] {
    const seen = new Set([home]);
    const listings: Listing[] = [];
    for (let ring = [home]; ring.length > 0;) {
      const room = MOST_FOLDERS - listings.length;
      if (ring.length > room) this.limit = `only the nearest ${withCommas(MOST_FOLDERS)} folders were searched`;
      ring = ring.slice(0, room);
      this.expect([], ring);
      ring = ring.flatMap((folder) => {
        const listing = this.list(folder);
        listings.push(listing);
        const outer = onlyBelow || folder === '.' || isOutside(folder) ? [] : [folderOf(folder)];
        const inner = listing.folders.filter((path) => !SKIPPED_FOLDER.test(nameOf(path)));
        return [...inner, ...outer].filter((path) => !seen.has(path) && seen.add(path));
      });
    }
    return listings.flatMap(({ files }) => files);
  }
}

export function matcherOf(pattern: string): (name: string) => boolean {
  const piece = /\[!?[\w-]+\]|\*+|[^]/g;
  const pieces = pattern.match(piece) ?? [];
  const fits = (written: string, character: string): boolean => {
    if (written.length === 1) return written === '?' || written === character;
    const ranges = [...written.slice(1, -1).matchAll(/(\w)(?:-(\w))?/g)];
    return ranges.some(([, from, to = from]) => character >= from && character <= to) !== (written[1] === '!');
  };
  // Not a regular expression, which many stars would send backtracking.
  return (name) => {
    if (name.startsWith('.') && !pattern.startsWith('.')) return false;
    let [at, star, resume] = [0, -1, 0];
    for (let index = 0; index < name.length;) {
      if (pieces[at]?.startsWith('*')) [star, resume] = [at++, index];
      else if (at < pieces.length && fits(pieces[at], name[index])) [at, index] = [at + 1, index + 1];
      else if (star < 0) return false;
      else [at, index] = [star + 1, ++resume];
    }
    return pieces.slice(at).every((rest) => rest.startsWith('*'));
  };
}
