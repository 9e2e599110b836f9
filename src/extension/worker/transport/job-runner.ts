// Gives each job a worker to itself, so that ending one disturbs no other, and keeps one warm for a while.
import type { Jobs } from '../jobs';
import type { FileService, Update } from '../protocol';
import type { WorkerMethods } from '../serve';
import { Abandoned, Connection, type StartWorker } from './connection';

const WARM_MILLISECONDS = 20_000;

export class JobRunner {
  /** With whoever hears of each one's progress. */
  private readonly busy = new Map<Connection, ((update: Update) => void) | undefined>();
  private warm?: { connection: Connection; timer: ReturnType<typeof setTimeout> };

  constructor(
    private readonly start: StartWorker,
    private readonly files: FileService,
  ) {}

  /** Fails with `Abandoned` once `signal` is aborted. */
  async run<Name extends keyof Jobs>(
    name: Name,
    args: Parameters<Jobs[Name]>,
    signal?: AbortSignal,
    onUpdate?: (update: Update) => void,
  ): Promise<Awaited<ReturnType<Jobs[Name]>>> {
    if (signal?.aborted) throw new Abandoned();
    const connection: Connection =
      this.takeWarm() ??
      new Connection(this.start, { ...this.files, publish: (update) => this.busy.get(connection)?.(update) });
    const abandon = (): void => connection.dispose();
    this.busy.set(connection, onUpdate);
    signal?.addEventListener('abort', abandon);
    try {
      const result = await connection.call(name, ...(args as Parameters<WorkerMethods[Name]>));
      this.keepWarm(connection);
      return result as Awaited<ReturnType<Jobs[Name]>>;
    } catch (error) {
      connection.dispose();
      throw error;
    } finally {
      signal?.removeEventListener('abort', abandon);
      this.busy.delete(connection);
    }
  }

  dispose(): void {
    this.takeWarm()?.dispose();
    for (const connection of this.busy.keys()) connection.dispose();
  }

  private takeWarm(): Connection | undefined {
    const { connection, timer } = this.warm ?? {};
    clearTimeout(timer);
    this.warm = undefined;
    return connection?.isAlive ? connection : undefined;
  }

  private keepWarm(connection: Connection): void {
    this.takeWarm()?.dispose();
    this.warm = { connection, timer: setTimeout(() => this.takeWarm()?.dispose(), WARM_MILLISECONDS) };
  }
}
