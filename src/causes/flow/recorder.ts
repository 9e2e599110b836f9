// Runs a program again, and records its flow.
import { textOf } from '../../lang/source';
import type { Expression, Variable } from '../../lang/tree';
import { pathTo } from '../../lang/type-questions';
import { isScalar, sizeOf } from '../../lang/types';
import { type Site, type SiteEvent, siteAt } from '../../machine/bytecode/bytecode';
import { Machine } from '../../machine/machine';
import type { Activation } from '../../machine/processor';
import type { Launch, Observer } from '../../machine/state';
import type { Evaluated, Pointer } from '../../trace/snapshot';
import { type Scope, evaluate } from '../../trace/views/evaluate';
import { scopeAt } from '../../trace/views/scope';
import { readRegister, readValue, registerLocation } from '../../trace/views/values';
import type { Syntax } from '../syntax';
import { type Call, type Flow, type Life, type Step, type Write, readOf, valueIn } from './flow';
import { LastWrites } from './last-writes';

/** Recording is about a hundred times slower than running, so only the steps shortly before a finding are recorded. */
export const MOST_RECORDED_STEPS = 40_000;
const SLICE = { skipped: 1_000_000, recorded: 2000 };

interface Frame {
  calledAtStep: number;
  call: Call;
  /** The latest write of each variable that is in a register. */
  locals: Map<Variable, Write>;
}

const emptyFlow = (isWhole: boolean): Flow => ({ steps: [], writes: [], calls: [], lives: new Map(), isWhole });

export class Recorder implements Observer {
  readonly machine: Machine;
  flow = emptyFlow(true);
  private readonly frames = new Map<number, Frame>();
  private readonly lastWrites = new LastWrites();
  /** An observer hears of a write just before it, so its value is read at whatever comes next. */
  private unread?: { write: Write; at: Pointer };

  constructor(
    launch: Launch,
    private readonly syntax: Syntax,
  ) {
    this.machine = new Machine(launch, true);
  }

  /** Goes on until `last` has run. Yields between slices. */
  *recordUntil(last: number): Generator<void> {
    const { machine } = this;
    const { processor } = machine;
    const first = last - MOST_RECORDED_STEPS;
    if (first > processor.step + 1) {
      this.flow = emptyFlow(false);
      this.frames.clear();
      this.lastWrites.clear();
    }
    while (machine.state === 'paused' && processor.step + 1 < first) {
      machine.run(Math.min(first, processor.step + SLICE.skipped));
      yield;
    }
    while (machine.state === 'paused' && processor.step < last) {
      const end = Math.min(last, processor.step + SLICE.recorded);
      machine.observer = this;
      machine.run(processor.step + 1, () => {
        if (processor.step >= end && (processor.step >= last || !machine.operations.current)) return undefined;
        if (!machine.operations.current) this.startStep();
        return processor.step + 2;
      });
      machine.observer = undefined;
      this.settle();
      yield;
    }
  }

  writing(address: number, block: number, size: number): void {
    this.settle();
    const { site } = this.machine;
    const step = this.currentStep();
    if (!step) return;
    const at = { address, block };
    const { expression, slot } = site.detail;
    let write: Write | undefined;
    if (!site.routine.isUsers || expression?.kind === 'call' || expression?.kind === 'operation') {
      write = this.add({
        kind: 'library',
        step,
        name: '',
        at,
        size,
        source: site.routine.isUsers ? expression : undefined,
      });
    } else if (expression) {
      write = this.store(step, expression, at, size, this.lastWrites.at(at, size));
    } else if (slot?.isParameter) {
      const argument = this.frameAt(this.machine.processor).locals.get(slot.variable);
      write = argument && { ...argument, at, size };
    } else if (slot) {
      write = this.initialize(step, slot.variable, at, size);
    }
    if (!write) return;
    if (write.kind === 'store') this.unread = { write, at };
    this.lastWrites.add(write, at);
  }

  allocated(block: number): void {
    this.lifeOf(block).born = this.currentStep();
  }

  ending(block: number): void {
    this.settle();
    this.lifeOf(block).ended = this.currentStep();
  }

  event(event: SiteEvent, site: Site, register: number): void {
    this.settle();
    if (!site.routine.isUsers) return;
    if (event.kind === 'enter') return this.enter(site);
    const frame = this.frameAt(this.machine.processor);
    const step = frame.call.steps.at(-1);
    if (!step) return;
    if (event.kind === 'test') {
      step.outcome = event.result;
    } else if (event.kind === 'write') {
      const { variable } = event.slot;
      const target = this.syntax.assignments.get(site.span)?.target;
      const size = sizeOf(variable.type);
      const write = target
        ? this.store(step, target, undefined, size, frame.locals.get(variable))
        : this.initialize(step, variable, undefined, size);
      frame.locals.set(variable, write);
      this.unread = { write, at: registerLocation(register, { ...event.slot, home: 'register' }) };
    } else if (event.kind === 'return' && event.hasValue && isScalar(event.type)) {
      this.giveResult(frame.call, step, { type: event.type, value: readRegister(this.machine, register, event.type) });
    }
  }

  private startStep(): void {
    this.settle();
    const { processor, site } = this.machine;
    if (!site.routine.isUsers) return;
    const { call } = this.frameAt(processor);
    const { span } = site.step;
    const { statement, expressions = [] } = this.syntax.steps.get(span) ?? {};
    const step: Step = {
      number: processor.step + 1,
      span,
      statement,
      expressions,
      call,
      previous: call.steps.at(-1),
      reads: [],
      writes: [],
    };
    call.steps.push(step);
    this.flow.steps.push(step);
    this.read(step, processor);
    this.noteUnsetCopy(step);
  }

  /** The machine tells no observer that it copies an unset value. */
  private noteUnsetCopy(step: Step): void {
    const [copy] = step.expressions;
    if (copy?.kind !== 'assign' || readOf(step, copy.value)?.value.kind !== 'unset') return;
    const at = evaluate(this.scopeOf(step, this.machine.processor), copy.target)?.at;
    if (!at || at.block <= 0) return;
    const write = this.store(step, copy.target, at, sizeOf(copy.type));
    write.value = { kind: 'unset' };
    this.lastWrites.add(write, at);
  }

  /** Adds the reads that can be worked out by now. Some need the result of a call. */
  private read(step: Step, activation: Activation): void {
    const { locals } = this.frameAt(activation);
    const scope = this.scopeOf(step, activation);
    for (const expression of this.syntax.scalarsReadBy(step.expressions)) {
      if (step.reads.some((read) => read.expression === expression)) continue;
      const found = evaluate(scope, expression);
      if (!found?.at || found.value.kind === 'unreadable') continue;
      const isInMemory = found.at.block > 0;
      const origin = isInMemory
        ? this.lastWrites.at(found.at, sizeOf(found.type))
        : expression.kind === 'variable'
          ? locals.get(expression.variable)
          : undefined;
      step.reads.push({ ...found, expression, step, origin });
      if (isInMemory) this.lifeOf(found.at.block).lastRead = step;
    }
  }

  private scopeOf(step: Step, activation: Activation): Scope {
    const scope = scopeAt(this.machine, activation);
    scope.known = (expression): Evaluated | undefined => {
      if (expression.kind === 'call') return step.reads.find((read) => read.expression === expression);
      if (expression.kind !== 'update') return undefined;
      const { target, operator, value, type, span } = expression;
      if (expression.yieldsOldValue) return evaluate(scope, target);
      return evaluate(scope, { kind: 'arithmetic', operator, left: target, right: value, type, span });
    };
    return scope;
  }

  private enter({ routine: { symbol } }: Site): void {
    const { processor, bytecode } = this.machine;
    const from = processor.callerOf(processor);
    const { routine, detail } = siteAt(bytecode, from.pc);
    const caller = this.currentStep(from);
    const { call, locals } = this.openFrame(processor, caller);
    const given = routine.isUsers && detail.expression?.kind === 'call' ? detail.expression.arguments : [];
    symbol.definition?.parameters.forEach((variable, index) => {
      const source = given.at(index);
      if (!caller || !source) return;
      const { name, type } = variable;
      const value = valueIn(caller, source) ?? evaluate(scopeAt(this.machine, from), source)?.value;
      const write = this.add({
        kind: 'argument',
        step: caller,
        name,
        type,
        variable,
        size: sizeOf(type),
        source,
        value,
      });
      call.arguments.push(write);
      locals.set(variable, write);
    });
  }

  private giveResult(call: Call, step: Step, { type, value }: Evaluated): void {
    const { processor, bytecode } = this.machine;
    const name = `${call.symbol.name}()`;
    call.result = this.add({
      kind: 'result',
      step,
      name,
      type,
      size: sizeOf(type),
      source: step.expressions[0],
      value,
    });
    const from = processor.callerOf(processor);
    const { routine, detail } = siteAt(bytecode, from.pc);
    if (!call.caller || !routine.isUsers || !detail.expression) return;
    call.caller.reads.push({ type, value, expression: detail.expression, step: call.caller, origin: call.result });
    this.read(call.caller, from);
  }

  private store(step: Step, target: Expression, at: Pointer | undefined, size: number, replaced?: Write): Write {
    const assignment = this.syntax.assignments.get(target.span);
    const source = assignment?.kind === 'assign' ? assignment.value : assignment;
    const variable = target.kind === 'variable' ? target.variable : undefined;
    return this.add({
      kind: 'store',
      step,
      name: textOf(target.span),
      type: target.type,
      target,
      variable,
      at,
      size,
      source,
      replaced,
    });
  }

  private initialize(step: Step, variable: Variable, at: Pointer | undefined, size: number): Write {
    const { blocks } = this.machine.memory.space;
    const offset = at ? at.address - blocks.address(blocks.find(at.block)) : 0;
    const parts = this.syntax.declarations.get(variable)?.initializer ?? [];
    const part = parts.find((each) => each.offset === offset);
    const source = part && 'value' in part && sizeOf(part.value.type) === size ? part.value : undefined;
    return this.add({
      kind: 'store',
      step,
      name: variable.name + ((source && pathTo(variable.type, offset, source.type)) ?? ''),
      type: source?.type ?? variable.type,
      variable,
      at,
      size,
      source,
    });
  }

  private add(parts: Omit<Write, 'order' | 'when'>): Write {
    const write = {
      ...parts,
      order: this.flow.writes.length,
      when: Math.max(parts.step.number, this.machine.processor.step),
    };
    this.flow.writes.push(write);
    write.step.writes.push(write);
    return write;
  }

  private settle(): void {
    if (!this.unread) return;
    const { write, at } = this.unread;
    write.value = write.type && readValue(this.machine, at, write.type);
    this.unread = undefined;
  }

  private lifeOf(block: number): Life {
    let life = this.flow.lives.get(block);
    if (!life) this.flow.lives.set(block, (life = {}));
    return life;
  }

  /** Inside the library's own C, the user's step that called it. */
  private currentStep(from: Activation = this.machine.processor): Step | undefined {
    const { processor, bytecode } = this.machine;
    let at = from;
    while (at.frame !== 0 && !siteAt(bytecode, at.pc).routine.isUsers) at = processor.callerOf(at);
    return at.frame === 0 ? undefined : this.frameAt(at).call.steps.at(-1);
  }

  private frameAt(activation: Activation): Frame {
    const frame = this.frames.get(activation.frame);
    return frame?.calledAtStep === this.machine.processor.calledAtStep(activation.frame)
      ? frame
      : this.openFrame(activation);
  }

  private openFrame({ frame, pc }: Activation, caller?: Step): Frame {
    const { processor, bytecode } = this.machine;
    const call: Call = { symbol: siteAt(bytecode, pc).routine.symbol, caller, steps: [], arguments: [] };
    const opened = { calledAtStep: processor.calledAtStep(frame), call, locals: new Map() };
    this.frames.set(frame, opened);
    this.flow.calls.push(call);
    return opened;
  }
}
