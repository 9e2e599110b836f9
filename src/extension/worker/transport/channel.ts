// Typed calls in both directions between the extension and a worker.

export type Methods<T> = { [Name in keyof T]: (...args: never[]) => unknown };

type Message =
  | { id: number; method: string; args: unknown[] }
  | { id: number; result: unknown }
  | { id: number; problem: string; stack?: string };

export class Channel<Remote extends Methods<Remote>> {
  private readonly waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  private nextId = 1;
  private closedBy?: Error;

  constructor(
    private readonly send: (message: unknown) => void,
    private readonly local: object,
    private readonly onCall?: () => void,
  ) {}

  call<Name extends keyof Remote & string>(
    method: Name,
    ...args: Parameters<Remote[Name]>
  ): Promise<Awaited<ReturnType<Remote[Name]>>> {
    return new Promise((resolve, reject) => {
      if (this.closedBy) throw this.closedBy;
      const id = this.nextId++;
      this.send({ id, method, args });
      this.waiting.set(id, { resolve, reject });
    });
  }

  /** Takes what the other side sent. */
  receive(data: unknown): void {
    if (this.closedBy) return;
    const message = data as Message;
    if ('method' in message) return void this.answer(message.id, message.method, message.args);
    const caller = this.waiting.get(message.id);
    this.waiting.delete(message.id);
    if ('problem' in message) caller?.reject(Object.assign(new Error(message.problem), { stack: message.stack }));
    else caller?.resolve(message.result);
  }

  /** Fails every call that still waits, and all later ones. */
  close(reason: Error): void {
    this.closedBy ??= reason;
    for (const caller of this.waiting.values()) caller.reject(reason);
    this.waiting.clear();
  }

  private async answer(id: number, method: string, args: unknown[]): Promise<void> {
    this.onCall?.();
    try {
      const result = await (this.local as Record<string, (...args: unknown[]) => unknown>)[method](...args);
      if (!this.closedBy) this.send({ id, result });
    } catch (error) {
      const { message, stack } = error instanceof Error ? error : new Error(String(error));
      if (!this.closedBy) this.send({ id, problem: message, stack });
    }
  }
}
