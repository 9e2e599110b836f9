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
