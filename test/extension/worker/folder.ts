// A folder in memory, served as the extension serves the workspace.
import { folderOf, nameOf } from '../../../src/extension/program/paths';
import { NO_SETTINGS } from '../../../src/extension/program/saved-settings';

export function serviceFor(files: Record<string, string>) {
  return {
    readFiles: async (_folder, paths) =>
      paths.map((path) => (Object.hasOwn(files, path) ? new TextEncoder().encode(files[path]) : undefined)),
    listFiles: async (_folder, folder) =>
      Object.keys(files)
        .filter((path) => folderOf(path) === folder)
        .map(nameOf),
  };
}

export function specFor(file: string, { settings = {}, ...changes }: any = {}) {
  const plain = { folder: '', file, includeFolders: [], defines: [], maxSteps: 1_000_000 };
  return { ...plain, settings: { ...NO_SETTINGS, ...settings }, ...changes };
}
