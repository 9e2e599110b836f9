// The entry for VS Code for the Web.
import { type ExtensionContext, Uri } from 'vscode';
import { activateOn } from './activate';
import type { Services } from './services';

export function activate(context: ExtensionContext): Services {
  return activateOn(context, {
    startWorker({ onMessage, onDeath }) {
      const worker = new Worker(Uri.joinPath(context.extensionUri, 'dist/web/worker.js').toString(true));
      worker.onmessage = (event) => onMessage(event.data);
      worker.onerror = (event) => onDeath(event.message || 'its worker could not start');
      return { send: (message) => worker.postMessage(message), terminate: () => worker.terminate() };
    },
    realPath: async () => undefined,
  });
}
