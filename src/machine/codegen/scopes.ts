// Gives variables their registers and stack blocks, ends them, and tracks which are certainly set.
import type { Block, Variable } from '../../lang/tree';
import { canHoldPointer } from '../../lang/type-questions';
import { type Type, isScalar, sizeOf } from '../../lang/types';
import type { Slot, Visible } from '../bytecode/bytecode';
import { Op } from '../bytecode/ops';
import { bytesOf } from '../statics';
import type { Assembler } from './assembler';

interface Scope {
  readonly block: Block;
  readonly top: number;
  readonly visible?: Visible;
  readonly slots: Slot[];
  /** Those that are made when the scope is entered, not where they are declared. */
  readonly early: Slot[];
  /** Each emits the call that a variable's `cleanup` attribute asks for. */
  readonly cleanups: (() => void)[];
}

export function livesInRegister(variable: Variable): boolean {
  return isScalar(variable.type) && !variable.isAddressed;
}

/** The hidden variable with the size of a variable-length array. */
export function sizeVariableOf(type: Type): Variable | undefined {
  return type.kind === 'array' ? type.sizeVariable : undefined;
}

export class Scopes {
  readonly open: Scope[] = [];
  /** What the function's variables would take on a real stack: those in registers, and those in memory. */
  registerBytes = 0;
  memoryBytes = 0;
  usesAlloca = false;
  private readonly slots = new Map<Variable, Slot>();
  /** When each flagged variable became certainly set, oldest first. */
  private readonly assigned = new Map<Slot, number>();
  private clock = 0;

  constructor(private readonly assembler: Assembler) {}

  /** Missing for a static, and for a variable whose own initializer is being compiled. */
  slotOf(variable: Variable): Slot | undefined {
    return this.slots.get(variable);
  }

  push(block: Block): void {
    const { top, visible } = this.assembler;
    this.open.push({ block, top, visible, slots: [], early: [], cleanups: [] });
  }

  /** Makes the innermost block's variables in memory; where a jump can skip a declaration, the others too. */
  makeEarlyVariables(isJumpedInto: boolean): void {
    const scope = this.open[this.open.length - 1];
    for (const variable of scope.block.variables) {
      if (variable.storage !== 'local') continue;
      // What the compiler adds may be assigned inside an expression, with no declaration.
      if (!livesInRegister(variable)) scope.early.push(this.add(variable, 'memory'));
      else if (variable.name === '') scope.early.push(this.add(variable, 'register'));
      else if (isJumpedInto) scope.early.push(this.add(variable, 'flagged'));
    }
    this.enter(this.open.length - 1);
  }

  enter(depth: number): void {
    for (const slot of this.open[depth].early) {
      if (slot.home === 'flagged') this.unset(slot);
      else if (slot.home === 'register' || sizeVariableOf(slot.variable.type))
        this.assembler.constant(0n, slot.register);
      else this.assembler.emit(Op.Enter, slot.register, 0, bytesOf(slot.variable), { slot });
    }
  }

  add(variable: Variable, home: Slot['home'], isParameter = false, register = this.assembler.register()): Slot {
    if (home === 'flagged') this.assembler.register();
    const slot: Slot = { variable, home, register, isParameter };
    this.slots.set(variable, slot);
    this.open[this.open.length - 1].slots.push(slot);
    const { routine } = this.assembler;
    if (home !== 'memory') this.registerBytes += sizeOf(variable.type);
    else if (this.open.length === 1) this.memoryBytes += bytesOf(variable);
    if (bytesOf(variable) > (routine.largest ? bytesOf(routine.largest) : 0)) routine.largest = variable;
    return slot;
  }

  unset(slot: Slot): void {
    this.assembler.emit(Op.Constant, slot.register);
    this.assembler.emit(Op.Constant, slot.register + 2);
    this.assigned.delete(slot);
  }

  show(slot: Slot): void {
    if (slot.variable.name === '') return;
    this.assembler.settleStep();
    this.assembler.visible = { slot, outer: this.assembler.visible };
  }

  /** Emits the end of every scope but the outermost `depth`, as a jump out of them needs. */
  leaveTo(depth: number, from = this.open.length): void {
    const { assembler } = this;
    for (let index = from - 1; index >= depth; index--) {
      for (const cleanUp of this.open[index].cleanups.toReversed()) cleanUp();
      // The stack unwinds in the order that it grew, and variable-length arrays grew it last.
      const slots = this.open[index].slots.toReversed();
      const isSized = (slot: Slot): boolean => sizeVariableOf(slot.variable.type) !== undefined;
      for (const slot of [...slots.filter(isSized), ...slots.filter((slot) => !isSized(slot))]) {
        if (slot.home === 'memory') assembler.emit(Op.Leave, slot.register, 0, 0, { slot });
        else if (canHoldPointer(slot.variable.type)) assembler.observe({ kind: 'drop', slot }, slot.register);
      }
    }
  }

  pop(): void {
    const scope = this.open.pop();
    if (!scope) return;
    this.assembler.settleStep();
    this.assembler.top = scope.top;
    this.assembler.visible = scope.visible;
    for (const slot of scope.slots) this.assigned.delete(slot);
  }

  isCertainlySet(slot: Slot): boolean {
    return slot.home !== 'flagged' || this.assigned.has(slot);
  }

  noteSet(slot: Slot): void {
    if (!this.assigned.has(slot)) this.assigned.set(slot, this.clock++);
  }

  get now(): number {
    return this.clock;
  }

  /** Forgets the assignments since `time`: control may have gone round them. */
  doubtSince(time: number): void {
    if (time === this.clock) return;
    for (const [slot, when] of this.assigned) if (when >= time) this.assigned.delete(slot);
  }

  /** Compiles code that may not run. */
  maybe(compile: () => void): void {
    const time = this.clock;
    compile();
    this.doubtSince(time);
  }
}
