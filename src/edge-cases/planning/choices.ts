// The few small values that a parameter, or a variable that is read from the input, is given.
import type { Expression, Variable } from '../../lang/tree';
import { elementOf, isByte, isNumber } from '../../lang/type-questions';
import { type Type, definitionOf, typeName } from '../../lang/types';
import { numberOf, stringOf } from '../reading/syntax';
import type { Uses } from '../reading/uses';
import { type Choice, MOST_ELEMENTS } from './plan';

const POSITION_NAME = /pos|ind(ex|x)?$|idx|^loc|^(k|i|at|nth|place|rank)$/i;
const LENGTH_NAME = /^(len|length|size|count|total)$/i;

export interface ChoiceContext {
  uses: Uses;
  /** What `main` passes for it. */
  examples: Expression[];
  isTree: boolean;
}

export function isPosition({ name }: Pick<Variable, 'name'>, uses: Uses): boolean {
  if (uses.isSubscript) return true;
  if (uses.isStored || uses.isSought || uses.modulus) return false;
  return uses.isBound || POSITION_NAME.test(name);
}

export function isText(type: Type): boolean {
  return isByte(elementOf(type));
}

/** Words of which one begins another, in the alphabet of `example`. */
export function wordOf(value: number, example = 'a'): string {
  const first = /^[A-Z]+$/.test(example) ? 65 : /^\d+$/.test(example) ? 48 : 97;
  const letter = (index: number): string => String.fromCharCode(first + (index % (first === 48 ? 10 : 26)));
  return value === 2 ? letter(0) + letter(1) : letter(value < 2 ? 0 : value - 2);
}

export function choiceFor(variable: Pick<Variable, 'name' | 'type'>, given: ChoiceContext): Choice | undefined {
  const { type, name } = variable;
  const { uses, examples, isTree } = given;
  const few = isTree ? [1, 2, 3, 4, 5] : uses.isSought ? [1, 2, 3, 4] : [1, 2, 3];
  const key = (text?: (value: number) => string, values = few): Choice => ({
    kind: 'key',
    values,
    isSought: uses.isSought,
    text,
  });
  if (isText(type)) {
    const example = examples.map(stringOf).find(Boolean);
    return key((value) => `"${wordOf(value, example)}"`);
  }
  if (type.kind === 'record')
    return literalOf(type, 1)
      ? key((value) => `(${typeName({ ...type, isConst: false })})${literalOf(type, value)}`)
      : undefined;
  if (!isNumber(type)) return undefined;
  if (type.kind !== 'integer') return key();
  const members = type.enumeration?.members.slice(0, 4);
  if (members) return { kind: 'fixed', values: members.map((_, index) => index), text: (index) => members[index].name };
  if (type.name === '_Bool') return { kind: 'fixed', values: [0, 1] };
  const constants = examples.flatMap((example) => numberOf(example) ?? []);
  if (isByte(type)) {
    const example = constants.length > 0 ? String.fromCharCode(constants[0]) : 'a';
    return key((value) => `'${wordOf(value === 1 ? 1 : value + 1, example)}'`);
  }
  if (uses.isSize) return { kind: 'fixed', values: [2, 4] };
  if (isPosition(variable, uses)) {
    if (LENGTH_NAME.test(name)) return { kind: 'length' };
    const base = uses.base ?? (constants.includes(0) || /index|idx/i.test(name) ? 0 : undefined);
    return { kind: 'position', base, goesPastEnd: uses.isTested || !uses.isSubscript, isSubscript: uses.isSubscript };
  }
  const { modulus = 0 } = uses;
  // Keys that share a bucket, also the last one.
  if (modulus > 2) return key(undefined, [...new Set([1, 2, 1 + modulus, modulus - 1, 2 * modulus - 1])]);
  if (!uses.isStored && !uses.isSought && constants.length > 0 && constants.length === examples.length)
    return { kind: 'fixed', values: [...new Set(constants)].slice(0, 3) };
  // A function that checks its argument may refuse the small ones, but it takes that of `main`.
  return key(undefined, uses.isTested && !uses.isSought && constants[0] > MOST_ELEMENTS ? [...few, constants[0]] : few);
}

/** Only one key is varied in full: the one that is looked for, else the first. */
export function withFillers(choices: Choice[]): Choice[] {
  const hasLead = choices.some((choice) => choice.kind === 'position' || (choice.kind === 'key' && choice.isSought));
  const first = choices.find(({ kind }) => kind === 'key');
  return choices.map((choice) =>
    choice.kind === 'key' && !choice.isSought && (hasLead || choice !== first)
      ? { kind: 'filler', text: choice.text }
      : choice,
  );
}

/** A struct of numbers and text, in braces. */
export function literalOf(type: Type, value: number): string | undefined {
  if (isText(type)) return `"${wordOf(value)}"`;
  if (isByte(type)) return `'${wordOf(value === 1 ? 1 : value + 1)}'`;
  if (type.kind === 'integer' && (type.enumeration || type.name === '_Bool')) return '0';
  if (isNumber(type)) return String(value);
  if (type.kind === 'array') return isNumber(type.element) ? `{${value}}` : undefined;
  const record = type.kind === 'record' ? definitionOf(type) : undefined;
  const parts = record?.fields?.slice(0, record.isUnion ? 1 : undefined).map((field) => literalOf(field.type, value));
  return parts?.length && !parts.includes(undefined) ? `{${parts.join(', ')}}` : undefined;
}
