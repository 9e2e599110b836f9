// The machine's side of a call into the data-structure core.
import { type Type, VOID } from '../../lang/types';
import type { Pointer } from '../../memory/pointer';
import type { OperationCall } from '../../structures/operation';
import { findOperation } from '../../structures/operations';
import { Interruption } from '../problems';
import { CallRegisters } from './call-registers';

export interface Held {
  readonly name: string;
  type: Type;
  value: Pointer;
}

export class OperationCalls extends CallRegisters implements OperationCall {
  /** The name of the operation in progress, and the step that called it. */
  current?: string;
  calledAtStep = 0;
  held: Held[] = [];

  get resultType(): Type {
    return this.machine.site.detail.type ?? VOID;
  }

  call(link: number, count: number): void {
    const { expression } = this.machine.site.detail;
    const name = expression?.kind === 'operation' ? expression.name : '';
    const operation = findOperation(name);
    if (!operation) throw new Error(`the core has no operation ${name}`);
    this.aim(link, count);
    this.current = name;
    this.calledAtStep = this.processor.step;
    operation(this);
    const { observer } = this.machine;
    if (observer) for (const { value } of this.held) observer.released?.(value);
    this.reset();
  }

  reset(): void {
    this.current = undefined;
    if (this.held.length > 0) this.held = [];
  }

  typeOf(index: number): Type | undefined {
    return this.machine.site.detail.argumentTypes?.[index];
  }

  step(): boolean {
    const { machine } = this;
    if (machine.shouldStop()) throw new Interruption('paused');
    this.memory.step = ++this.processor.step;
    return machine.observer?.caption !== undefined;
  }

  describe(caption: string, focus?: Pointer): void {
    this.machine.observer?.caption?.(caption, focus);
  }

  hold(name: string, type: Type, value: Pointer): void {
    for (const held of this.held) {
      if (held.name !== name) continue;
      this.machine.observer?.released?.(held.value);
      held.type = type;
      held.value = value;
      return;
    }
    this.held.push({ name, type, value });
  }

  print(text: string): void {
    this.machine.world.write('stdout', text);
  }
}
