// A project's folder in memory.
import { Project } from '../../src/project/project';

export function namesIn(files: Record<string, string>, folder: string): string[] {
  const prefix = folder === '.' ? '' : `${folder}/`;
  const below = Object.keys(files).filter((path) => path.startsWith(prefix));
  return [...new Set(below.map((path) => /^[^/]*\/?/.exec(path.slice(prefix.length))![0]))];
}

export function projectOf(files: Record<string, string>, flags = {}) {
  const read = (path) => (Object.hasOwn(files, path) ? new TextEncoder().encode(files[path]) : undefined);
  return new Project({ read, list: (folder) => namesIn(files, folder) }, { includeFolders: [], defines: [], ...flags });
}

export const pathsOf = (files, file = 'main.c') => projectOf(files).programOf(file).paths;
export const mainCalling = (body, top = '') => `${top}\nint main(void) { ${body} return 0; }\n`;
