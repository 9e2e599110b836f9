// The ways that a function has of naming a pointer at one step: `q->tail`, `*head`, `cur->next->prev`.
import { textOf } from '../../lang/source';
import type { Variable } from '../../lang/tree';
import { fieldsOf } from '../../lang/type-questions';
import type { Type } from '../../lang/types';
import { visibleSlots } from '../../machine/bytecode/bytecode';
import { Machine } from '../../machine/machine';
import { plus } from '../../memory/pointer';
import type { Pointer, Value } from '../../trace/snapshot';
import { evaluate } from '../../trace/views/evaluate';
import { scopeAt } from '../../trace/views/scope';
import { partsOf } from '../syntax';
import { type Step, pointerIn } from './flow';

export interface Path {
  text: string;
  type: Type;
  at: Pointer;
  value: Value;
  /** Set if it is just a variable. */
  variable?: Variable;
  /** The pointer that it goes through last. */
  through?: Path;
  depth: number;
}

const MOST = { depth: 2, paths: 200 };

/** As `step` is about to run, the shortest first. `ended` is any machine of the run. */
export function pathsAt(ended: Machine, step: Step): Path[] {
  const machine = new Machine(ended.launch, ended.bytecode);
  const paths = machine.run(step.number) === 'paused' ? pathsIn(machine, step) : [];
  machine.dispose();
  return paths;
}

function pathsIn(machine: Machine, step: Step): Path[] {
  const scope = scopeAt(machine, machine.processor);
  const paths: Path[] = [];
  const add = (text: string, type: Type, at: Pointer, depth: number, through?: Path, variable?: Variable): void => {
    if (type.kind === 'pointer' && !paths.some((path) => path.text === text))
      paths.push({ text, type, at, value: scope.read(at, type), depth, through, variable });
    for (const field of fieldsOf(type))
      if (field.name) add(`${text}.${field.name}`, field.type, plus(at, field.offset), depth, through);
  };
  const locals = visibleSlots(machine.site).map(({ variable }) => variable);
  const globals = [...machine.statics.keys()].filter(
    ({ owner, span }) => !span.file.isLibrary && (!owner || owner === step.call.symbol),
  );
  for (const variable of [...locals.reverse(), ...globals]) {
    const found = variable.name ? scope.locate(variable) : undefined;
    if (found) add(variable.name, variable.type, found.location, 0, undefined, variable);
  }
  // Any index could be tried, so only those that the function itself writes are.
  const body = step.call.symbol.definition?.body;
  for (const element of body ? partsOf(body, 'dereference') : []) {
    const found = element.pointer.kind === 'offset' ? evaluate(scope, element) : undefined;
    if (found?.at) add(textOf(element.span), found.type, found.at, 1);
  }
  for (const path of paths) {
    const [pointer, { type, text, depth }] = [pointerIn(path.value), path];
    if (!pointer?.block || type.kind !== 'pointer' || depth >= MOST.depth || paths.length > MOST.paths) continue;
    const grouped = text.startsWith('*') ? `(${text})` : text;
    if (type.target.kind === 'pointer') add(`*${text}`, type.target, pointer, depth, path);
    for (const field of fieldsOf(type.target))
      if (field.name) add(`${grouped}->${field.name}`, field.type, plus(pointer, field.offset), depth + 1, path);
  }
  return paths.sort((a, b) => a.depth - b.depth);
}
