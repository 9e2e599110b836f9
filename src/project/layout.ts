// Where files lie in a project, and how near to each other. Paths use `/`, and start at its folder, which is `.`.
import { startsAtRoot, isOutside, normalPath } from '../text/paths';

export function join(folder: string, path: string): string {
  return normalPath(`./${folder}/${path.replaceAll('\\', '/')}`) || '.';
}

export const folderOf = (path: string): string => join(path, '..');

export const isSource = (path: string): boolean => /\.(c|cc|cpp|cxx)$/.test(path);

/** A folder and those around it, up to the project's. */
export function foldersAround(folder: string): string[] {
  return folder === '.' || isOutside(folder) ? [folder] : [folder, ...foldersAround(folderOf(folder))];
}

/** The names by which `path` leaves the way to `from`, and how many folders that way goes on. */
function parting(from: string, path: string): { up: number; down: string[] } {
  const [mine, theirs] = [from, path].map((each) => (each === '.' ? [] : each.split('/')));
  let shared = 0;
  while (shared < mine.length && mine[shared] === theirs[shared]) shared++;
  return { up: mine.length - shared, down: theirs.slice(shared) };
}

/** From a folder to a file. What lies below the folder is nearer than what lies beside it. */
export function distance(from: string, path: string): number {
  const { up, down } = parting(from, path);
  return 2 * up + down.length;
}

const SPARE_WORD =
  /^(solutions?|solved|sol|soln|answers?|ref|reference|old|backups?|bak|archived?|orig|original|deprecated|starter|skeleton|template|unused|trash|tmp)$/;

/** Whether the way from a folder to a file has a name such as solution, old or "list copy". */
export function isSpare(from: string, path: string): boolean {
  return parting(from, path).down.some(
    (name) =>
      / copy\b/i.test(name) ||
      name
        .toLowerCase()
        .split(/[^a-z]+/)
        .some((word) => SPARE_WORD.test(word)),
  );
}

/** Stands for the project's folder where a build file asks for an absolute path. */
const ROOT = '/@project';

export const absolute = (folder: string): string => (folder === '.' ? ROOT : `${ROOT}/${folder}`);

/** A path of a build file, read in `folder`. One that is truly absolute belongs to the system. */
export function resolve(folder: string, path: string): string | undefined {
  if (path.startsWith(ROOT)) return join('.', path.slice(ROOT.length));
  return startsAtRoot(path) ? undefined : join(folder, path);
}
