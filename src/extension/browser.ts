// The entry for VS Code for the Web.
import { type ExtensionContext, Uri } from 'vscode';
import { activateOn } from './activate';
import type { Services } from './services';
import { webWorkersFrom } from './worker/transport/web-worker';

export function activate(context: ExtensionContext): Services {
  return activateOn(context, {
    startWorker: webWorkersFrom(Uri.joinPath(context.extensionUri, 'dist/web/worker.js')),
    realPath: async () => undefined,
  });
}
