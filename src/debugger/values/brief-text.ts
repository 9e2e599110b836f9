// Values in few words, to follow their name: `= 5`, `= NULL`, `→ {30, …}`.
import { isPlainChar } from '../../lang/type-questions';
import { type Type, sizeOf, typeName } from '../../lang/types';
import { isNull } from '../../memory/pointer';
import type { Snapshot } from '../../trace/snapshot';
import { type Stored, membersOf, valueOf } from './operand';
import { pointeeOf } from './pointee';
import { problemAt, valueText } from './value-text';

const LONGEST = 24;
const OPAQUE = '{…}';
const MOST_FIELDS = 12;

export function briefText(snapshot: Snapshot, stored: Stored): string {
  const { type } = stored;
  const value = valueOf(snapshot, stored);
  if (type.kind !== 'pointer' || value.kind !== 'pointer' || isNull(value.value))
    return `= ${contents(snapshot, stored)}`;
  const block = snapshot.block(value.value.block);
  if (block?.freed) return block.state === 'freed' ? '→ freed' : '→ out of scope';
  const problem = problemAt(snapshot, value.value);
  if (problem) return block ? `→ ${problem}` : problem;
  if (isPlainChar(type.target) || block?.region === 'function') return `→ ${contents(snapshot, stored)}`;
  const pointee = pointeeOf(snapshot, value.value, type);
  if (!pointee) return `= ${snapshot.addressText(value.value)}`;
  const words = pointee.type.kind === 'pointer' ? undefined : contents(snapshot, pointee);
  if (words !== undefined && words !== OPAQUE) return `→ ${words}`;
  const isVariable =
    block?.name &&
    block.region !== 'heap' &&
    block.type?.kind === pointee.type.kind &&
    block.size === sizeOf(pointee.type);
  return `→ ${isVariable ? block.name : typeName(pointee.type)}`;
}

/** With the fields of a struct, or of the one that it points to, on lines of their own. */
export function detailedText(snapshot: Snapshot, stored: Stored, name: string): string[] {
  const { type } = stored;
  const value = valueOf(snapshot, stored);
  const pointer = type.kind === 'pointer' && value.kind === 'pointer' && !isNull(value.value) && value.value;
  const problem = pointer && problemAt(snapshot, pointer);
  if (problem) return [`${name} ${snapshot.block(pointer.block) ? '→ ' : ''}${problem}`];
  const shown = pointer ? pointeeOf(snapshot, pointer, type) : stored;
  if (pointer && shown?.type.kind === 'pointer')
    return [`${name} ${briefText(snapshot, stored)}`, `*${name} ${briefText(snapshot, shown)}`];
  if (shown?.type.kind !== 'record') {
    const text = valueText(snapshot, stored);
    return [
      text === 'unset'
        ? `${name} is unset`
        : `${name} ${text.startsWith('→') ? '' : pointer && shown ? '→ ' : '= '}${text}`,
    ];
  }
  const fields = membersOf(shown).map(([field, member]) => `    ${field} ${briefText(snapshot, member)}`);
  const heading = pointer
    ? `→ ${typeName(shown.type)} at ${snapshot.addressText(pointer)}`
    : `= ${typeName(shown.type)}`;
  return [`${name} ${heading}`, ...fields.slice(0, MOST_FIELDS), ...(fields.length > MOST_FIELDS ? ['    …'] : [])];
}

function contents(snapshot: Snapshot, stored: Stored): string {
  if (stored.type.kind === 'record') return keyOf(snapshot, stored);
  const whole = valueText(snapshot, stored);
  const text = whole.includes('"') ? whole : whole.replaceAll('unset', '?');
  if (text.length <= LONGEST) return text;
  const isList = text.startsWith('{') && text.lastIndexOf(', ', LONGEST) > 0 && !/[{"]/.test(text.slice(1));
  return isList
    ? `${text.slice(0, text.lastIndexOf(', ', LONGEST))}, …}`
    : text.startsWith('{')
      ? OPAQUE
      : `${text.slice(0, LONGEST)}…`;
}

/** A struct by its first number or string, as the picture names a node. */
function keyOf(snapshot: Snapshot, record: Stored): string {
  const members = membersOf(record);
  const index = members.findIndex(([, { type }]) => isKey(type));
  if (index < 0) return OPAQUE;
  const [name, key] = members[index];
  return `{${index > 0 ? `.${name} = ` : ''}${contents(snapshot, key)}${members.length > 1 ? ', …' : ''}}`;
}

function isKey(type: Type): boolean {
  if (type.kind === 'pointer' || type.kind === 'array')
    return isPlainChar(type.kind === 'array' ? type.element : type.target);
  return type.kind === 'integer' || type.kind === 'float';
}
