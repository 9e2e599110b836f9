// The expressions that a prediction can ask about: a variable, and the fields and elements that it leads to.
import { sizeOf } from '../../lang/types';
import { plus } from '../../memory/pointer';
import type { Snapshot, VariableView } from '../../trace/snapshot';
import { type Located, STATE_WORDS, fieldOf, read, stateOf } from '../judging/reading';
import { LessonError } from '../lesson';

export interface Scope {
  snapshot: Snapshot;
  /** The innermost call of this function; without it, the innermost call of all. */
  inFunction?: string;
  /** Of the lesson's text, for messages. */
  line: number;
}

/** path = {"*"} NAME {"->" NAME | "." NAME | "[" NUMBER "]"} */
export function locate(path: string, scope: Scope): Located {
  const fail = (reason: string): never => {
    throw new LessonError(`cannot read ${path}: ${reason}`, scope.line);
  };
  const follow = (object: Located, index: number): Located => {
    const { at, type } = object;
    if (type.kind === 'array') return { at: plus(at, index * sizeOf(type.element)), type: type.element };
    if (type.kind !== 'pointer') return fail('it follows something that is no pointer');
    const value = read(scope.snapshot, object);
    if (value.kind !== 'pointer') return fail(`a pointer on the way ${STATE_WORDS.unset}`);
    const target = plus(value.value, index * sizeOf(type.target));
    const state = stateOf(scope.snapshot, target);
    return state === 'live' ? { at: target, type: type.target } : fail(`a pointer on the way ${STATE_WORDS[state]}`);
  };

  const match = /^(\**)([A-Za-z_]\w*)((?:(?:->|\.)\w+|\[\d+\])*)$/.exec(path);
  if (!match) return fail('expected a variable, with only *, ->, . and [NUMBER]');
  const [, stars, name, suffixes] = match;
  const variable = variableNamed(name, scope) ?? fail(`there is no variable ${name} at that step`);
  let object: Located = { at: variable.location, type: variable.type };
  for (const [, operator, field, index] of suffixes.matchAll(/(->|\.)(\w+)|\[(\d+)\]/g)) {
    if (operator !== '.') object = follow(object, Number(index ?? 0));
    if (field) object = fieldOf(object, field) ?? fail(`there is no field ${field}`);
  }
  return [...stars].reduce((pointer) => follow(pointer, 0), object);
}

function variableNamed(name: string, { snapshot, inFunction, line }: Scope): VariableView | undefined {
  let depth = snapshot.frameCount - 1;
  while (inFunction && depth >= 0 && snapshot.frame(depth).function !== inFunction) depth--;
  if (inFunction && depth < 0) throw new LessonError(`${inFunction} is not running at that step`, line);
  const frame = depth >= 0 ? snapshot.frame(depth) : undefined;
  const globals = snapshot.globals.filter(({ owner }) => owner === undefined || owner === frame?.function);
  return [...globals, ...(frame?.variables ?? [])].findLast((variable) => variable.name === name);
}
