// Finds the desktop's VS Code. Its installers for macOS and Windows need not put `code` on the PATH.
import { posix, win32 } from 'node:path';
import { findOnPath, isExecutable } from '../shell.mjs';

export function findDesktop() {
  return findOnPath('code') ?? installedPlaces(process.platform, process.env).find(isExecutable);
}

/** Where the installers leave the `code` command: for one user first, then for all. */
export function installedPlaces(platform, env) {
  if (platform === 'darwin') {
    const folders = [env.HOME && posix.join(env.HOME, 'Applications'), '/Applications'].filter(Boolean);
    return folders.map((folder) => posix.join(folder, 'Visual Studio Code.app/Contents/Resources/app/bin/code'));
  }
  if (platform !== 'win32') return [];
  const folders = [env.LOCALAPPDATA && win32.join(env.LOCALAPPDATA, 'Programs'), env.ProgramFiles].filter(Boolean);
  return folders.map((folder) => win32.join(folder, 'Microsoft VS Code/bin/code.cmd'));
}
