// How to reach a field, for `.`, `->` and `*` that do not fit. Each suggestion compiles as it is written.
import { type Advice, quote, rewrite } from '../errors/rejection';
import { type Span, textOf } from '../source';
import type { Expression } from '../tree';
import { type Type, definitionOf } from '../types';
import { fieldsByName, isComplete, quoteType } from './type-rules';

/** The text before the operator, with the brackets that the program gave it. */
function leftOf(access: Span): string | undefined {
  return /^(.*\S)\s*(?:\.|->)\s*\w+$/s.exec(textOf(access))?.[1];
}

/** The prefix stars that stand just before an access. One after an operand multiplies. */
function starsBefore({ file, start }: Span): string {
  const before = file.text.slice(Math.max(0, start - 80), start);
  return /(?:[^\w\s)\]*]|\breturn)\s*(\*+)$/.exec(before)?.[1] ?? '';
}

/** How many pointers lead to a struct, and the type of that struct's field. */
function pathTo(type: Type, name: string): { pointers: number; field?: Type } | undefined {
  let pointers = 0;
  for (; type.kind === 'pointer'; pointers++) type = type.target;
  if (type.kind !== 'record') return undefined;
  return { pointers, field: isComplete(type) ? fieldsByName(definitionOf(type)).get(name)?.at(-1)?.type : undefined };
}

/** `type` is that of the operand before `operator`. */
export function memberHelp(type: Type, operator: '.' | '->', name: string, access: Span): Advice | undefined {
  if (type.kind === 'pointer' && type.target.kind === 'void')
    return { help: 'cast it to a pointer to your struct first' };
  const [path, left] = [pathTo(type, name), leftOf(access)];
  if (!path || !left) return undefined;
  const { pointers, field } = path;
  if (pointers === 0) {
    const pointer = /^\(\*(\w+)\)$/.exec(left)?.[1];
    const [direct, dotted] = [pointer && `${pointer}->${name}`, `${left}.${name}`];
    return rewrite(
      access,
      direct ?? dotted,
      `it is the struct itself, so write ${direct ? `${quote(direct)} or ` : ''}${quote(dotted)}`,
    );
  }
  const right = pointers === 1 ? `${left}->${name}` : `(${'*'.repeat(pointers - 1)}${left})->${name}`;
  const stars = starsBefore(access);
  // A star may also be meant for the field, as in `*p.text`.
  const isForField = pointers === 1 && field?.kind === 'pointer' && field.target.kind !== 'record';
  if (stars.length === pointers - (operator === '->' ? 1 : 0) && !isForField) {
    const whole = { ...access, start: access.start - stars.length };
    return rewrite(
      whole,
      right,
      `'${operator}' binds before '*', so write ${quote(right)} in place of ${quote(textOf(whole))}`,
    );
  }
  const help =
    pointers === 1 ? 'a field is reached through a pointer with ->, as in' : 'it points to a pointer, so write';
  return rewrite(access, right, `${help} ${quote(right)}`);
}

/** For the `*` of `whole`, which stands before something that is no pointer. */
export function starHelp({ kind, span, type }: Expression, whole: Span): Advice | undefined {
  if (kind !== 'member') return undefined;
  const help = `the star applies to the whole of ${quote(textOf(span))}, which is already the ${quoteType(type)}: take the star away`;
  return rewrite(whole, textOf(span), help);
}
