// Paths as text. The engine never asks the disk what they lead to.

/** With its last separator, or empty. */
export function folderPrefix(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** As `join`, but it keeps a doubled separator, with which the path of a network share starts. */
export function joinPath(folder: string, path: string): string {
  const joined = startsAtRoot(path) || folder === '' ? path : `${folder.replace(/[/\\]$/, '')}/${path}`;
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

/** Takes either separator. The result has no `.`, and `..` only at its start; the folder itself is `.`. */
export function normalize(path: string): string {
  return normalPath(path.replaceAll('\\', '/')) || '.';
}

export function startsAtRoot(path: string): boolean {
  return /^([a-z]:)?[/\\]/i.test(path);
}

/** Also `c:list.h`, which on Windows leaves the folder too. */
export function isAbsolute(path: string): boolean {
  return /^([/\\]|[a-z]:)/i.test(path);
}

/** An absolute `path` ignores the folder. */
export function join(folder: string, path: string): string {
  return normalize(isAbsolute(path) ? path : `${folder}/${path}`);
}

export function folderOf(path: string): string {
  return normalize(`${path}/..`);
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function stemOf(path: string): string {
  return nameOf(path).replace(/\.[^.]*$/, '');
}

/** Of a normalized path. */
export function isOutside(path: string): boolean {
  return /^\.\.(\/|$)/.test(path);
}

/** `path` relative to the absolute `root`, or `undefined` if it leads outside. A relative `path` starts at `root`. */
export function below(root: string, path: string): string | undefined {
  if (!isAbsolute(path)) {
    const relative = normalize(path);
    return isOutside(relative) ? undefined : relative;
  }
  const [base, full] = [root, path].map((absolute) => normalize(`/${absolute}`));
  // Windows ignores case, and VS Code spells a drive letter both ways.
  const comparable = (text: string): string => (/^\/[a-z]:/i.test(base) ? text.toLowerCase() : text);
  if (comparable(full) === comparable(base)) return '.';
  const prefix = base === '/' ? base : `${base}/`;
  return comparable(full).startsWith(comparable(prefix)) ? full.slice(prefix.length) : undefined;
}
