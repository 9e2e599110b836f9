// Frames and variables, as a snapshot shows them.
import { type UserFrame, sharedPlace } from '../../findings/places';
import type { Variable } from '../../lang/tree';
import { type Type, sizeOf } from '../../lang/types';
import { type Slot, visibleSlots } from '../../machine/bytecode/bytecode';
import type { Machine } from '../../machine/machine';
import type { Frame, Operand, VariableView } from '../snapshot';
import { type Scope, operandsOf } from './evaluate';
import { heldLocation, readValue, registerLocation } from './values';

/** No two calls at one depth are made in the same step, because each call has a step of its own. */
export function frameView(machine: Machine, { frame, site }: UserFrame, depth: number, isCalling: boolean): Frame {
  const calledAtStep = machine.processor.calledAtStep(frame);
  const id = `${depth}@${calledAtStep}`;
  const { symbol } = site.routine;
  const span = isCalling ? site.span : site.step.span;
  const slots = visibleSlots(site).filter((slot) => slot.home !== 'static');
  return {
    id,
    function: symbol.name,
    kind: symbol.definition?.isTopLevel ? 'top-level' : 'function',
    at: sharedPlace(span),
    code: { symbol, span },
    calledAtStep,
    variables: slots.map((slot) => localView(machine, frame, id, slot)),
  };
}

function localView({ processor }: Machine, frame: number, frameId: string, slot: Slot): VariableView {
  const { name, type, span } = slot.variable;
  const register = frame + slot.register;
  const sizeOfHidden = (size: Variable): number => processor.long(frame + (slot.sizeRegisters?.get(size) ?? 0), false);
  return {
    id: `${frameId}:${name}@${span.start}.${slot.register}`,
    name,
    type: slot.sizeRegisters ? withLengths(type, sizeOfHidden) : type,
    location: slot.home === 'memory' ? processor.pointer(register) : registerLocation(register, slot),
    declaredAt: sharedPlace(span),
    declaration: slot.variable,
    isParameter: slot.isParameter,
  };
}

/** `frame` gives the locals, and is asked only if one is needed. */
export function scopeOf(machine: Machine, frame: () => Frame | undefined): Scope {
  return {
    read: (at, type, bits) => readValue(machine, at, type, bits),
    locate(variable) {
      const location = machine.statics.get(variable);
      if (location) return { location, type: variable.type };
      return frame()?.variables.find(({ declaration }) => declaration === variable);
    },
  };
}

/** Those of the step that is about to run, if it is a test. */
export function operandsAhead(machine: Machine): Operand[] {
  const { site, processor, operations } = machine;
  if (!site.step.isTest || !site.step.expression || !site.routine.isUsers || operations.current) return [];
  const frame = frameView(machine, { frame: processor.frame, site }, processor.depth - 1, false);
  return operandsOf(
    scopeOf(machine, () => frame),
    site.step.expression,
  );
}

function withLengths(type: Type, sizeOfHidden: (size: Variable) => number): Type {
  if (type.kind === 'pointer') return { ...type, target: withLengths(type.target, sizeOfHidden) };
  if (type.kind !== 'array') return type;
  const element = withLengths(type.element, sizeOfHidden);
  const length = type.sizeVariable ? sizeOfHidden(type.sizeVariable) / (sizeOf(element) || 1) : type.length;
  return { kind: 'array', element, length };
}

export function operationView({ operations, site }: Machine, name: string, depth: number): Frame {
  const id = `${depth}@${operations.calledAtStep}:${name}`;
  const at = sharedPlace(site.span);
  const variables = operations.held.map((held, index) => ({
    id: `${id}:${held.name}`,
    name: held.name,
    type: held.type,
    location: heldLocation(index),
    declaredAt: at,
    isParameter: false,
  }));
  return { id, function: name, kind: 'operation', at, calledAtStep: operations.calledAtStep, variables };
}

export function globalViews({ statics, bytecode }: Machine, outermost?: UserFrame): VariableView[] {
  const declared = outermost && new Set(visibleSlots(outermost.site).map((slot) => slot.variable));
  const views: VariableView[] = [];
  for (const [variable, location] of statics) {
    const { name, type, span, owner } = variable;
    if (name === '' || variable.storage === 'literal' || span.file.isLibrary) continue;
    if (bytecode.topLevelVariables.has(variable) && declared?.has(variable) === false) continue;
    const declaredAt = sharedPlace(span);
    views.push({
      id: `global:${location.block}`,
      name,
      type,
      location,
      declaredAt,
      declaration: variable,
      isParameter: false,
      owner: owner?.name,
    });
  }
  return views;
}
