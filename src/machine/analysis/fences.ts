// An array inside a struct or a 2D array ends before its block does, where memory cannot see it.
import { textOf } from '../../lang/source';
import type { Expression, ExpressionOf } from '../../lang/tree';
import { type Field, definitionOf, sizeOf } from '../../lang/types';
import { withoutConversions } from '../../lang/walk';
import type { ArgumentField } from '../../library/native';

/** No index reaches it, and a negative one is past it. */
const NO_END = 2 ** 31 - 1;

/** The field that follows or precedes this one. */
export function neighbourOf({ record, field }: ExpressionOf<'member'>, step: 1 | -1): Field | undefined {
  if (record.type.kind !== 'record') return undefined;
  const { isUnion, fields = [] } = definitionOf(record.type);
  return isUnion ? undefined : fields[fields.findIndex(({ name }) => name === field.name) + step];
}

/** What an index of a field or a row must stay below. A last field may run on into spare room. */
export function fenceOf(array: Expression): number | undefined {
  if (array.type.kind !== 'array') return undefined;
  const length = array.type.length || undefined;
  if (array.kind === 'dereference') return array.pointer.kind === 'offset' ? length : undefined;
  if (array.kind !== 'member') return undefined;
  if (neighbourOf(array, 1) !== undefined) return length;
  // A flexible array is the payload behind a header, which an allocator may step back from.
  return (length ?? 0) > 1 && neighbourOf(array, -1) !== undefined ? NO_END : undefined;
}

/** The array field that an argument is, as `p->name` or `&p->name`, if another field follows it. */
function fencedField(argument: Expression | undefined): ExpressionOf<'member'> | undefined {
  const pointer = argument && withoutConversions(argument);
  const field = pointer?.kind === 'address' && pointer.operand.kind === 'member' ? pointer.operand : undefined;
  const length = field && fenceOf(field);
  return length !== undefined && length !== NO_END ? field : undefined;
}

export type FencedArgument = Omit<ArgumentField, 'address'> & { index: number };

export function argumentFields(call: Expression | undefined): FencedArgument[] {
  if (call?.kind !== 'call') return [];
  return call.arguments.flatMap((argument, index) => {
    const member = fencedField(argument);
    if (!member) return [];
    const [text, { name, offset }] = [textOf(member.span), neighbourOf(member, 1)!];
    const next = name ? text.replace(/\w+$/, name) : 'the next field';
    const [callee, size] = [textOf(call.callee.span), sizeOf(member.type)];
    return { index, callee, text, size, next, toNext: offset - member.field.offset };
  });
}
