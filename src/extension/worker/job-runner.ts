// Gives each job a worker to itself, so that ending one disturbs no other, and keeps one warm for a while.
import { Abandoned, Connection, type StartWorker } from './connection';
import type { Jobs } from './jobs';
import type { FileService } from './protocol';
import type { WorkerMethods } from './serve';

const WARM_MILLISECONDS = 20_000;

export class JobRunner {
  private readonly busy = new Set<Connection>();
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
  ): Promise<Awaited<ReturnType<Jobs[Name]>>> {
    if (signal?.aborted) throw new Abandoned();
    const connection = this.takeWarm() ?? new Connection(this.start, { ...this.files, publish: () => undefined });
    const abandon = (): void => connection.dispose();
    this.busy.add(connection);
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
    for (const connection of this.busy) connection.dispose();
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
