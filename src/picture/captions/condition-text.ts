// A condition's own text, with the value of each part that was tested: `key (56) < root->key (62)`.
import { textOf, isWithin } from '../../lang/source';
import { isByte, targetOf } from '../../lang/type-questions';
import { isNull } from '../../memory/pointer';
import type { Pointer, Snapshot, Type } from '../../trace/snapshot';
import { numberText, stringAt } from '../survey/reading/value-text';
import { isLinked } from '../survey/struct-types';
import { valueName } from './names';

const MOST_CHARACTERS = { all: 110, string: 12 };

/** Nothing, where that would be too long. */
export function conditionText(
  snapshot: Snapshot,
  { span, operands }: NonNullable<Snapshot['previous']>,
): string | undefined {
  let [text, reached] = ['', span.start];
  for (const { span: part, value, type, at } of operands) {
    const written = textOf(part);
    const shown = value.kind === 'pointer' ? pointerText(snapshot, value.value, type) : numberText(value, type);
    if (shown === undefined || shown === written || !isWithin(part, span) || part.start < reached) continue;
    const upTo = textOf({ ...span, start: reached, end: part.end });
    // After `!p` or `a % b`, a bare value could be taken for that of the wrong part.
    const isNegated = /![\s(]*$/.test(upTo.slice(0, -written.length));
    const lead = isNegated ? `${written} is ` : at || value.kind === 'pointer' ? '' : '= ';
    text += `${upTo} (${lead}${shown})`;
    reached = part.end;
  }
  text += textOf({ ...span, start: reached });
  return text.length <= MOST_CHARACTERS.all ? text : undefined;
}

function pointerText(snapshot: Snapshot, pointer: Pointer, type: Type): string {
  if (isNull(pointer)) return 'NULL';
  const [block, target] = [snapshot.block(pointer.block), targetOf(type)];
  if (block?.state !== 'live') return block ? 'dangling' : 'not NULL';
  const isNode = target !== undefined && isLinked(target) && block.address === pointer.address;
  const text = isByte(target) ? stringAt(snapshot, pointer, MOST_CHARACTERS.string) : undefined;
  const key = isNode ? valueName(snapshot, pointer, target) : text;
  return key === undefined ? 'not NULL' : `→ ${key}`;
}
