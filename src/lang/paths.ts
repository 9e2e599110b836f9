// Paths as text. The engine never asks the disk what they lead to.

/** With its last separator, or empty. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** Takes either separator, and gives `/`. An absolute `path` ignores the folder. */
export function joinPath(folder: string, path: string): string {
  const isAbsolute = /^([/\\]|[a-z]:[/\\])/i.test(path);
  const joined = isAbsolute || folder === '' ? path : `${folder.replace(/[/\\]$/, '')}/${path}`;
  return withoutDots(joined.split(/[/\\]/)).join('/');
}

/** One spelling for `a.txt`, `./a.txt` and `data/../a.txt`. As on Linux, a backslash is part of a name. */
export function normalPath(path: string): string {
  return (path.startsWith('/') ? '/' : '') + withoutDots(path.split('/').filter((part) => part !== '')).join('/');
}

function withoutDots(parts: string[]): string[] {
  const kept: string[] = [];
  for (const part of parts) {
    const last = kept.at(-1);
    if (part === '..' && last && last !== '..') kept.pop();
    else if (part !== '.') kept.push(part);
  }
  return kept;
}
