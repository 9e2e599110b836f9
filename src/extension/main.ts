// The entry for desktop and remote VS Code.
import { realpath } from 'node:fs/promises';
import type { ExtensionContext } from 'vscode';
import { activateOn } from './activate';
import type { Services } from './services';
import { startThread } from './worker/transport/thread';

export function activate(context: ExtensionContext): Services {
  return activateOn(context, {
    startWorker: (events) => startThread(context.asAbsolutePath('dist/worker.js'), events),
    realPath: async (uri) => (uri.scheme === 'file' ? realpath(uri.fsPath) : undefined),
  });
}
