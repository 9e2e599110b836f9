// A binary tree whose nodes have a colour. Which value is red comes from the program's own words for it.
import { textOf } from '../../lang/source';
import type { Expression } from '../../lang/tree';
import type { Field } from '../../lang/types';
import { NAMES } from '../../trace/field-names';
import { drawForkNode } from '../boxes/nodes';
import type { Code } from '../code/code';
import { bare, constantOf, holderOf } from '../code/expressions';
import { integerIn } from '../survey/part';
import { binaryTree } from './binary-tree';
import type { NodeShape } from './shape';

type Colour = 'red' | 'black';
type Palette = (value: number) => Colour | undefined;

function colourNamed(name: string): Colour | undefined {
  if (/^(r|(\w+_)?(is_?)?red)$/i.test(name)) return 'red';
  return /^(b|(\w+_)?(is_?)?black)$/i.test(name) ? 'black' : undefined;
}

const opposite = (colour: Colour): Colour => (colour === 'red' ? 'black' : 'red');

function findPalette(code: Code, field: Field): Palette | undefined {
  const { type, name } = field;
  if (type.kind !== 'integer') return undefined;
  const known = new Map<number, Colour | undefined>();
  for (const member of type.enumeration?.members ?? []) known.set(Number(member.value), colourNamed(member.name));
  if (known.size === 0 && !NAMES.colour.test(name) && name !== 'c') return undefined;
  const flagged = colourNamed(name);
  if (flagged && known.size === 0) return (value) => (value === 0 ? opposite(flagged) : flagged);
  const compared = code.routines.flatMap(({ comparisons }) =>
    comparisons.filter(({ left }) => holderOf(left) === field),
  );
  const assigned = code.assignmentsTo(field);
  // A macro's value has the macro's name as its text.
  for (const value of [...assigned.map(({ value }) => value), ...compared.map(({ right }) => right)]) {
    const [number, colour] = [constantOf(value), colourNamed(textOf(value.span).replace(/'/g, ''))];
    if (number !== undefined && colour) known.set(number, colour);
  }
  if (new Set([...known.values()].filter(Boolean)).size === 2) return (value) => known.get(value);
  // With bare numbers, black is the one that the root is given.
  const isOfRoot = (target?: Expression): boolean =>
    target?.kind === 'member' && /root/i.test(holderOf(bare(target.record))?.name ?? '');
  const [ofRoot, all] = [assigned.filter(({ target }) => isOfRoot(target)), assigned].map(
    (some) => new Set(some.flatMap(({ value }) => constantOf(value) ?? [])),
  );
  if (ofRoot.size !== 1 || all.size !== 2 || known.size > 0) return undefined;
  return (value) => (ofRoot.has(value) ? 'black' : all.has(value) ? 'red' : undefined);
}

const palettes = (): Map<Field, Palette | undefined> => new Map();

function paletteOf(code: Code, field: Field | undefined): Palette | undefined {
  const known = code.once(palettes);
  if (field && !known.has(field)) known.set(field, findPalette(code, field));
  return field && known.get(field);
}

export const redBlackTree: NodeShape = {
  ...binaryTree,
  id: 'red-black',
  name: 'Red-black tree',
  isTextbook: true,

  recognize(group, isChosen) {
    const hasColour = group.record.fields?.some((field) => paletteOf(group.code, field));
    return hasColour ? binaryTree.recognize(group, isChosen) : undefined;
  },

  draw(pen, node, role) {
    const { draft, drawn } = pen;
    const part = node.parts.find(({ field }) => paletteOf(draft.code, field));
    const value = integerIn(part);
    const colour = value === undefined ? undefined : paletteOf(draft.code, part?.field)?.(value);
    const heading = drawForkNode(pen, node, role, part && { part, text: colour?.[0].toUpperCase() });
    if (heading !== undefined && drawn.box.state === 'live') drawn.box.look = colour;
    return heading;
  },
};
