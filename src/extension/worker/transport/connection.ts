// The extension's end of one worker.
import type { WorkerHost } from '../protocol';
import type { WorkerMethods } from '../serve';
import { Channel } from './channel';

export interface WorkerEvents {
  onMessage(message: unknown): void;
  onDeath(cause: string): void;
}

export type StartWorker = (events: WorkerEvents) => { send(message: unknown): void; terminate(): void };

/** What a call fails with when its worker was no longer wanted: nobody needs to be told. */
export class Abandoned extends Error {}

export class Connection {
  readonly call: Channel<WorkerMethods>['call'];
  private readonly channel: Channel<WorkerMethods>;
  private readonly worker: ReturnType<StartWorker>;
  private isOpen = true;

  constructor(start: StartWorker, host: WorkerHost, onDeath?: (error: Error) => void) {
    this.channel = new Channel((message) => this.worker.send(message), host);
    this.call = this.channel.call.bind(this.channel);
    this.worker = start({
      onMessage: (message) => this.channel.receive(message),
      onDeath: (cause) => {
        if (!this.isOpen) return;
        const error = new Error(cause);
        this.close(error);
        onDeath?.(error);
      },
    });
  }

  get isAlive(): boolean {
    return this.isOpen;
  }

  dispose(): void {
    if (this.isOpen) this.close(new Abandoned());
  }

  private close(reason: Error): void {
    this.isOpen = false;
    this.channel.close(reason);
    this.worker.terminate();
  }
}
