// A tree whose children are chosen by a character: small nodes, with the letters on the edges.
import type { Expression } from '../../lang/tree';
import { isPlainChar } from '../../lang/type-questions';
import { type Field, sizeOf } from '../../lang/types';
import { nodesIn } from '../../lang/walk';
import { NAMES } from '../../trace/field-names';
import { cellOf, noteCell } from '../boxes/cells';
import { headingOf, linkArrayOf } from '../boxes/nodes';
import type { Code } from '../code/code';
import { type Holder, holderOf, shiftOf } from '../code/expressions';
import { layOutTree } from '../layout/trees';
import { hasSharedChild } from '../links/flaws';
import { integerIn, leavesOf } from '../survey/part';
import type { NodeShape } from './shape';

const SIZE = 20;
const ALPHABETS = new Map([...'aA0'].map((first) => [first.charCodeAt(0), first === '0' ? 10 : 26]));

const readsCharacter = (value: Expression): boolean =>
  [...nodesIn(value)].some((node) => 'type' in node && isPlainChar(node.type));

/** For each array that the code subscripts by a character: the character of its element 0. */
function firstCharacters(code: Code): Map<Holder | undefined, number> {
  const found = new Map<Holder | undefined, number>();
  for (const { array, index } of code.routines.flatMap(({ subscripts }) => subscripts)) {
    const field = holderOf(array);
    if (field?.type.kind !== 'array' || field.type.element.kind !== 'pointer') continue;
    const choices = code
      .valuesOf(index)
      .flatMap((value) => (value.kind === 'conditional' ? [value.whenTrue ?? value, value.whenFalse] : [value]));
    for (const { base, by } of choices.map(shiftOf)) {
      if (ALPHABETS.has(-by)) found.set(field, -by);
      else if (by === 0 && (field.type.length ?? 0) >= 128 && base.kind !== 'arithmetic' && readsCharacter(base))
        found.set(field, 0);
    }
  }
  return found;
}

function letterOf(code: Code, field: Field | undefined, index: number): string {
  const first = code.once(firstCharacters).get(field);
  const isLetter = first === 0 ? index > 32 && index < 127 : first !== undefined && index < (ALPHABETS.get(first) ?? 0);
  return isLetter ? String.fromCharCode((first ?? 0) + index) : `[${index}]`;
}

export const trie: NodeShape = {
  id: 'trie',
  kind: 'trie',
  name: 'Trie',
  pattern: 'tree',
  isTextbook: true,

  recognize({ code, record, back }, isChosen) {
    const field = linkArrayOf(record);
    const isTrie = field?.type.kind === 'array' && (isChosen || code.once(firstCharacters).has(field));
    return isTrie ? { forward: [`${field.name}[]`], back } : undefined;
  },

  draw(pen, node, { forward: [array] }) {
    const { draft, drawn } = pen;
    const children = node.parts.find(({ name }) => `${name}[]` === array);
    const others = node.parts.filter((part) => part !== children);
    if (children?.kind !== 'array') return undefined;
    const numbers = others.filter(({ type }) => type.kind === 'integer');
    const flag = numbers.find(({ name }) => NAMES.wordEnd.test(name)) ?? numbers.find(({ type }) => !isPlainChar(type));
    const value = integerIn(flag);
    const isFlag = flag !== undefined && (NAMES.wordEnd.test(flag.name) || sizeOf(flag.type) === 1);
    for (const part of children.parts)
      draft.pointerStyles.set(part, {
        leaves: 'down',
        label: letterOf(draft.code, children.field, Number(part.label)),
      });
    const cells = leavesOf(node).map((part) => cellOf(pen, part, 'centered'));
    const text = !flag || value === 0 ? '' : value === undefined ? '?' : isFlag && value === 1 ? '●' : String(value);
    const face = { ...noteCell('node', text, 'centered'), isDecoration: true };
    face.isChanged = cells.some(({ isChanged }) => isChanged) || undefined;
    drawn.sheet.put(face, 0, 0, text.length > 1 ? face.width : SIZE, SIZE);
    for (const cell of cells) drawn.sheet.tuck(cell, face);
    drawn.box.look = 'round';
    return `${headingOf(node, others, [`${children.name}[]`])}${flag && isFlag ? ` · ● ${flag.name}` : ''}`;
  },

  layOut: layOutTree,
  isBroken: hasSharedChild,
};
