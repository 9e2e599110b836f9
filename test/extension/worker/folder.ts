// A folder in memory, served as the extension serves the workspace.
import { NO_SETTINGS } from '../../../src/extension/program/saved-settings';
import { namesIn } from '../../project/support';

export function serviceFor(files: Record<string, string>) {
  return {
    readFiles: async (_folder, paths) =>
      paths.map((path) => (Object.hasOwn(files, path) ? new TextEncoder().encode(files[path]) : undefined)),
    listFiles: async (_folder, folder) => namesIn(files, folder),
  };
}

export function specFor(file: string, { settings = {}, ...changes }: any = {}) {
  const plain = { folder: '', file, includeFolders: [], defines: [], maxSteps: 1_000_000 };
  return { ...plain, settings: { ...NO_SETTINGS, ...settings }, ...changes };
}
