import { type Uri, workspace } from 'vscode';
import type { StartWorker } from './connection';

/** The script is loaded as a blob, because VS Code starts no worker from an extension that a server holds. */
export function webWorkersFrom(script: Uri): StartWorker {
  let address: string | undefined;
  const create = async (): Promise<Worker> => {
    address ??= URL.createObjectURL(
      new Blob([new Uint8Array(await workspace.fs.readFile(script))], { type: 'text/javascript' }),
    );
    return new Worker(address);
  };

  return ({ onMessage, onDeath }) => {
    const started = create().then(
      (worker) => {
        worker.onmessage = (event) => onMessage(event.data);
        worker.onerror = (event) => onDeath(event.message || 'its worker could not start');
        return worker;
      },
      (error: Error) => void onDeath(`its worker could not start (${error.message})`),
    );
    return {
      send: (message) => void started.then((worker) => worker?.postMessage(message)),
      terminate: () => void started.then((worker) => worker?.terminate()),
    };
  };
}
