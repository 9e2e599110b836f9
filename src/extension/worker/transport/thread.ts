import { Worker } from 'node:worker_threads';
import type { StartWorker, WorkerEvents } from './connection';

/** With a limit of its own, a thread that runs out of memory ends alone and leaves the other extensions running. */
const RESOURCE_LIMITS = { maxOldGenerationSizeMb: 2048, stackSizeMb: 8 };

export function startThread(script: string, { onMessage, onDeath }: WorkerEvents): ReturnType<StartWorker> {
  const worker = new Worker(script, { resourceLimits: RESOURCE_LIMITS });
  worker.on('message', onMessage);
  worker.on('error', (error: Error & { code?: string }) => {
    onDeath(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'it ran out of memory' : error.message);
  });
  worker.on('exit', () => onDeath('its worker ended'));
  return { send: (message) => worker.postMessage(message), terminate: () => void worker.terminate() };
}
