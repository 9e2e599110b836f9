// Collects instructions and their sites, and hands out labels and registers.
import type { Span } from '../../lang/source';
import type { Expression } from '../../lang/tree';
import { canHoldPointer } from '../../lang/type-questions';
import type { Routine, Site, SiteDetail, SiteEvent, StepSite, Unfilled, Visible } from '../bytecode/bytecode';
import { Format, Op } from '../bytecode/ops';

export class Target {
  pc = -1;
  /** Jumps to this one go to that one. */
  sameAs?: Target;
}

const NO_DETAIL: SiteDetail = {};

export class Assembler {
  readonly code: number[] = [];
  readonly sites: Site[] = [];
  routine!: Routine;
  step!: StepSite;
  /** What the next instructions are about. */
  span!: Span;
  visible?: Visible;
  unfilled?: Unfilled;
  /** The first free register. */
  top = 0;
  frameLength = 0;
  /** Variables that are being assigned: an observer hears just before an instruction writes one. */
  readonly assigning = new Map<number, { event: SiteEvent; span: Span }>();
  private isStepPending = false;
  private readonly jumps: { operand: number; target: Target }[] = [];

  constructor(readonly isObservable: boolean) {}

  get pc(): number {
    return this.code.length;
  }

  /** Room for ints that are no instructions. They start as 0. */
  reserve(length: number): void {
    const start = this.pc;
    for (let left = Math.ceil(length / Format.Length); left > 0; left--) this.emit(Op.Nothing);
    this.code.fill(0, start);
  }

  register(): number {
    this.top += 2;
    if (this.top > this.frameLength) this.frameLength = this.top;
    return this.top - 2;
  }

  startStep(span: Span, expression?: Expression, isTest = false, partOf?: Span): void {
    this.settleStep();
    this.step = { span, expression, isTest, partOf };
    this.span = span;
    if (!this.routine.isUsers) return;
    this.routine.firstStep ??= this.step;
    this.isStepPending = true;
  }

  /** Gives a step that has no instruction yet one of its own. */
  settleStep(): void {
    if (this.isStepPending) this.emit(Op.Nothing);
  }

  emit(op: Op, a = 0, b = 0, c = 0, detail = NO_DETAIL, extra = 0): void {
    const { step, routine, visible, top, unfilled } = this;
    const span = detail.expression?.span ?? this.span;
    this.code.push(op | (this.isStepPending ? Format.StartsStep : 0) | (extra << Format.ExtraShift), a, b, c);
    this.sites.push({ span, step, routine, visible, top, unfilled, detail });
    this.isStepPending = false;
  }

  /** Emits an instruction with a result, which goes `into` a register or else to a new one. */
  produce(op: Op, into: number | undefined, b = 0, c = 0, detail = NO_DETAIL, extra = 0): number {
    const assignment = into === undefined ? undefined : this.assigning.get(into);
    if (assignment) {
      const span = this.span;
      this.span = assignment.span;
      this.observe(assignment.event, into);
      this.span = span;
    }
    this.emit(op, into ?? this.top, b, c, detail, extra);
    return into ?? this.register();
  }

  constant(value: bigint, into?: number): number {
    return this.produce(Op.Constant, into, Number(BigInt.asIntN(32, value)), Number(BigInt.asIntN(32, value >> 32n)));
  }

  floatConstant(value: number, into?: number): number {
    const [low, high] = new Int32Array(Float64Array.of(value).buffer);
    return this.produce(Op.Constant, into, low, high);
  }

  move(from: number, into?: number): number {
    return into === undefined || into === from ? from : this.produce(Op.Move, into, from);
  }

  observe(event: SiteEvent, register = 0, expression?: Expression, then?: Target): void {
    if (!this.isObservable) return;
    const isOfPointer =
      event.kind === 'write'
        ? canHoldPointer(event.slot.variable.type)
        : event.kind === 'drop' || event.kind === 'result';
    this.emit(Op.Observe, register, Number(isOfPointer), this.pc + Format.Length, { event, expression });
    if (then) this.patchLast(3, then);
  }

  jump(target: Target, op = Op.Jump, a = 0, b = 0, extra = 0): void {
    this.emit(op, a, b, 0, NO_DETAIL, extra);
    this.patchLast(3, target);
  }

  /** Makes operand 1, 2 or 3 of the last instruction the position of `target`. */
  patchLast(operand: number, target: Target): void {
    this.jumps.push({ operand: this.pc - Format.Length + operand, target });
  }

  bind(target: Target): void {
    this.settleStep();
    target.pc = this.pc;
  }

  finish(): Int32Array {
    const code = Int32Array.from(this.code);
    for (const jump of this.jumps) code[jump.operand] = (jump.target.sameAs ?? jump.target).pc;
    return code;
  }
}
