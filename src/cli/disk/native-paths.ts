import nativePaths, { type PlatformPath } from 'node:path';

/** The engine's paths use `/`. Outside Windows, a backslash is an ordinary character of a name. */
export function toEnginePath(path: string, paths: PlatformPath = nativePaths): string {
  return path.split(paths.sep).join('/');
}

/** Whether `path` is `folder` or lies below it, by their names alone. */
export function isWithin(folder: string, path: string, paths: PlatformPath = nativePaths): boolean {
  const way = paths.relative(folder, path);
  return way.split(paths.sep)[0] !== '..' && !paths.isAbsolute(way);
}

/** An engine's path, with its last names in the case that they have in `real`, the file that it leads to. */
export function spelledAs(path: string, real: string, paths: PlatformPath = nativePaths): string {
  const [names, realNames] = [path.split('/'), real.split(paths.sep)];
  for (let at = names.length - 1; at >= 0 && names[at].toLowerCase() === realNames.at(-1)?.toLowerCase(); at--)
    names[at] = realNames.pop()!;
  return names.join('/');
}
