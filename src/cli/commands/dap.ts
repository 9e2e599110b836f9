// `pointerscope dap`: the debugger, on standard input and output.
import { DebugSession } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { Adapter, type Client } from '../../debugger/adapter';
import { DiskProgram } from '../disk/program';
import { UsageError } from '../usage-error';

class StreamSession extends DebugSession implements Client {
  private readonly adapter = new Adapter(new DiskProgram(), this);

  constructor(readonly close: () => void) {
    super();
  }

  override shutdown(): void {
    this.adapter.shutdown();
  }

  protected override dispatchRequest(request: DebugProtocol.Request): void {
    this.adapter.receive(request);
  }
}

export async function run(args: string[]): Promise<number> {
  if (args.length > 0) throw new UsageError('dap takes no arguments; the editor names the program when it launches');
  await new Promise<void>((close) => new StreamSession(close).start(process.stdin, process.stdout));
  process.stdin.destroy();
  return 0;
}
