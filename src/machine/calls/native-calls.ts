// The machine's side of a call into the C library.
import type { FindingKind } from '../../findings/kinds';
import { INT, type Type } from '../../lang/types';
import type { ArgumentField, Native, NativeCall, World } from '../../library/native';
import { findNative } from '../../library/natives';
import type { LibraryState } from '../../library/state';
import { fail } from '../../memory/fault';
import type { Pointer } from '../../memory/pointer';
import { type FencedArgument, argumentFields } from '../analysis/fences';
import { Format } from '../bytecode/ops';
import { longJump, setJump } from '../slow-path/long-jump';
import { alloca, nextArgument } from '../slow-path/stack-blocks';
import { withLatest } from '../unset/causes';
import { CallRegisters } from './call-registers';

export class NativeCalls extends CallRegisters implements NativeCall {
  private readonly natives: (Native | undefined)[] = [];
  private readonly fieldsByPc = new Map<number, FencedArgument[]>();

  get state(): LibraryState {
    return this.machine.library;
  }

  get world(): World {
    return this.machine.world;
  }

  /** Runs function number `index` of the program. */
  call(index: number, link: number, count: number): void {
    const native = (this.natives[index] ??= this.find(index));
    this.aim(link, count);
    native(this);
    this.processor.pc += Format.Length;
  }

  long(index: number): number {
    return this.processor.long(this.first + 2 * index, true);
  }

  size(index: number): number {
    return this.processor.long(this.first + 2 * index, false);
  }

  typeOf(index: number): Type {
    return this.machine.site.detail.argumentTypes?.[index] ?? INT;
  }

  fieldAt({ address, block }: Pointer): ArgumentField | undefined {
    const { pc } = this.processor;
    let fields = this.fieldsByPc.get(pc);
    if (!fields) this.fieldsByPc.set(pc, (fields = argumentFields(this.machine.site.detail.expression)));
    for (const { index, callee, text, size, next, toNext } of fields) {
      const start = this.pointer(index);
      if (start.block === block && address >= start.address && address < start.address + size)
        return { callee, text, address: start.address, size, next, toNext };
    }
    return undefined;
  }

  resultAddress(): Pointer {
    return this.pointer(-1);
  }

  nextVariadic(list: Pointer): Pointer {
    return nextArgument(this.machine, list);
  }

  warn(kind: FindingKind, message: string, help?: string): void {
    this.machine.onWarning?.({ type: 'stated', kind, message, help });
  }

  noteFailedScan(target: Pointer): void {
    const { machine } = this;
    machine.failedScans = withLatest(machine.failedScans, { target, pc: this.processor.pc });
  }

  exit(code: number): never {
    return this.machine.exit(code);
  }

  private find(index: number): Native {
    const { name, type, absence } = this.machine.bytecode.program.functions[index];
    if (absence) fail('unsupported', absence.message, absence.help);
    const native = this.intrinsic(name) ?? findNative(name) ?? fail('unsupported', `${name}() is not in our library`);
    if (type.result.kind !== 'record') return native;
    return (call) => {
      this.first += 2;
      this.count--;
      native(call);
      this.returnPointer(this.resultAddress());
    };
  }

  /** These reach into the call stack, which the library cannot see. */
  private intrinsic(name: string): Native | undefined {
    if (name === 'alloca') return () => this.returnPointer(alloca(this.machine, this.size(0)));
    if (/^(_|sig)?setjmp$/.test(name)) return () => setJump(this.machine, this.pointer(0));
    if (/^(_|sig)?longjmp$/.test(name)) return () => longJump(this.machine, this.pointer(0), this.int(1));
    return undefined;
  }
}
