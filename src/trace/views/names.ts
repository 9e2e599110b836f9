// What a sentence about a run calls a block: a variable by its name, a node by what it holds.
import { factsOf, heapNoun } from '../../findings/block-facts';
import { isPlainChar } from '../../lang/type-questions';
import { type Type, definitionOf, sizeOf } from '../../lang/types';
import type { Machine } from '../../machine/machine';
import { plus } from '../../memory/pointer';
import type { Pointer } from '../snapshot';
import { readBytes, readValue } from './values';

const LONGEST_KEY = 24;

function stringAt(machine: Machine, at: Pointer): string | undefined {
  const bytes = readBytes(machine, at, LONGEST_KEY);
  const text = String.fromCharCode(...bytes.slice(0, bytes.indexOf(0)).map((byte) => byte ?? 0));
  return bytes.includes(0) && /^[ -~]+$/.test(text) ? `"${text}"` : undefined;
}

/** A struct's first string, else its first number. */
function keyAt(machine: Machine, at: Pointer, type: Type): string | undefined {
  const keys = (type.kind === 'record' ? (definitionOf(type).fields ?? []) : []).flatMap((field) => {
    const place = plus(at, field.offset);
    if (field.type.kind === 'array') return (isPlainChar(field.type.element) && stringAt(machine, place)) || [];
    const value = readValue(machine, place, field.type, field.bits);
    if (value.kind === 'integer' && isPlainChar(field.type))
      return value.value > 32 ? `'${String.fromCharCode(Number(value.value))}'` : [];
    if (value.kind === 'integer') return String(value.value);
    const isText = value.kind === 'pointer' && field.type.kind === 'pointer' && isPlainChar(field.type.target);
    return (isText && stringAt(machine, value.value)) || [];
  });
  return keys.find((key) => key.startsWith('"')) ?? keys[0];
}

export function linksToItsKind(type: Type | undefined): boolean {
  if (type?.kind !== 'record') return false;
  const leadsHere = (to: Type): boolean =>
    to.kind === 'array'
      ? leadsHere(to.element)
      : to.kind === 'pointer' && to.target.kind === 'record' && definitionOf(to.target) === definitionOf(type);
  return definitionOf(type).fields?.some((field) => leadsHere(field.type)) ?? false;
}

/** "the Node holding 3", "the string "abc"", "an array of 4 ints" or "buffer". */
export function blockName(machine: Machine, block: number): string {
  const facts = factsOf(machine, block);
  if (!facts?.isHeap) return facts?.title ?? 'a block';
  const { element, size, address, title } = facts;
  const noun = heapNoun(element, size);
  const text = noun === 'string' ? stringAt(machine, { address, block }) : undefined;
  if (text) return `the string ${text}`;
  const key =
    element && size === sizeOf(element) && linksToItsKind(element) && keyAt(machine, { address, block }, element);
  return key ? `the ${noun} holding ${key}` : title.replace(/^an? /, 'the ');
}
