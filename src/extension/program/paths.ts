// Paths as the engine sees them: with `/`, and relative to the folder that confines the program.

/** Without `.`, and with `..` only at the start. The folder itself is `.`. */
export function normalize(path: string): string {
  const slashed = path.replaceAll('\\', '/');
  const parts: string[] = [];
  for (const part of slashed.split('/')) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return slashed.startsWith('/') ? `/${parts.join('/')}` : parts.join('/') || '.';
}

export function isAbsolute(path: string): boolean {
  return /^([/\\]|[a-z]:)/i.test(path);
}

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

/** `path` relative to the absolute `root`, or `undefined` if it leads outside. A relative `path` starts at `root`. */
export function below(root: string, path: string): string | undefined {
  if (!isAbsolute(path)) {
    const relative = normalize(path);
    return relative === '..' || relative.startsWith('../') ? undefined : relative;
  }
  const [base, full] = [root, path].map((absolute) => normalize(`/${absolute}`));
  // Windows ignores case, and VS Code spells a drive letter both ways.
  const comparable = (text: string): string => (/^\/[a-z]:/i.test(base) ? text.toLowerCase() : text);
  if (comparable(full) === comparable(base)) return '.';
  const prefix = base === '/' ? base : `${base}/`;
  return comparable(full).startsWith(comparable(prefix)) ? full.slice(prefix.length) : undefined;
}
