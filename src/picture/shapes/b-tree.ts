// A node is a row of its keys in use, with a child in each gap between them.
import { elementOf, isByte, isNumber, recordOf } from '../../lang/type-questions';
import type { Field, RecordDefinition } from '../../lang/types';
import { NAMES } from '../../trace/field-names';
import { cellOf, isWritten } from '../boxes/cells';
import type { Pen } from '../boxes/draft';
import { arrayIn, linkArrayOf, linkCell, tuckBackLinks } from '../boxes/nodes';
import { NODE } from '../boxes/sheet';
import type { Code } from '../code/code';
import { constantOf, holderOf, keyOf, shiftOf } from '../code/expressions';
import { layOutTree } from '../layout/trees';
import type { Edge } from '../links/edges';
import { hasSharedChild } from '../links/flaws';
import { isGone } from '../survey/memory-object';
import { integerIn, leavesOf, type Part } from '../survey/part';
import { shortTypeName } from '../survey/struct-types';
import type { NodeShape } from './shape';

const GAP_WIDTH = 10;

interface Layout {
  keys: Field;
  children: Field;
  count: Field;
  /** Some textbooks leave the keys' element 0 unused. */
  firstKey: number;
  /** One index goes through both the keys and the children. */
  isInStep: boolean;
}

const lengthOf = ({ type }: Field): number => (type.kind === 'array' ? (type.length ?? 0) : NaN);

function findLayout({ routines }: Code, record: RecordDefinition): Layout | undefined {
  const [fields, children] = [record.fields ?? [], linkArrayOf(record)];
  const keys = fields.find((field) => {
    const element = elementOf(field.type);
    return (
      element &&
      isNumber(element) &&
      !isByte(element) &&
      children &&
      !(Math.abs(lengthOf(children) - lengthOf(field)) > 1)
    );
  });
  const integers = fields.filter(({ type }) => type.kind === 'integer' && type.name !== '_Bool');
  const indexesOf = (field: Field | undefined, among = routines): ReturnType<typeof shiftOf>[] =>
    among.flatMap(({ subscripts }) =>
      subscripts.filter(({ array }) => holderOf(array) === field).map(({ index }) => shiftOf(index)),
    );
  const named = integers.filter(({ name }) => NAMES.count.test(name));
  const raised = named.filter((field) =>
    routines.some(({ assignments }) =>
      assignments.some(({ holder, value }) => holder === field && shiftOf(value).by === 1),
    ),
  );
  const count = raised.at(0) ?? named.at(0) ?? (integers.length === 1 ? integers[0] : undefined);
  if (!children || !keys || !count) return undefined;
  const constants = indexesOf(keys).map(({ base }) => constantOf(base));
  const isFromOne = lengthOf(keys) === lengthOf(children) && constants.includes(1) && !constants.includes(0);
  const isInStep = routines.some((routine) => {
    const ofKeys = new Set(indexesOf(keys, [routine]).map(({ base }) => keyOf(base)));
    return indexesOf(children, [routine]).some(({ base }) => constantOf(base) === undefined && ofKeys.has(keyOf(base)));
  });
  // Weights beside neighbours are in step too, but there are as many of them.
  const isShorter = isFromOne || lengthOf(keys) !== lengthOf(children);
  return {
    keys,
    children,
    count,
    firstKey: Number(isFromOne),
    isInStep: isInStep && isShorter && !NAMES.weight.test(keys.name),
  };
}

const layouts = (): Map<RecordDefinition, Layout | undefined> => new Map();

function layoutOf(code: Code, record: RecordDefinition | undefined): Layout | undefined {
  const known = code.once(layouts);
  if (record && !known.has(record)) known.set(record, findLayout(code, record));
  return record && known.get(record);
}

function isLinkedElsewhere({ draft }: Pen, part: Part): boolean {
  const to = draft.linkOf.get(part)?.to;
  return (
    to !== undefined &&
    !draft.options.showAllArrows &&
    (isGone(to) || draft.forest.branches.get(to)?.parent !== undefined)
  );
}

export const bTree: NodeShape = {
  id: 'btree',
  kind: 'btree',
  name: 'B-tree',
  pattern: 'tree',
  isTextbook: true,

  recognize({ code, record, back }, isChosen) {
    const layout = layoutOf(code, record);
    if (!layout || !(isChosen || layout.isInStep)) return undefined;
    const { keys, children } = layout;
    const ownArrays = [keys, children].filter(({ type }) => type.kind === 'pointer').map(({ name }) => name);
    // Splitting a node leaves old pointers in the slots past its count.
    const isBranch = ({ from, link }: Edge): boolean =>
      !(
        parseInt(link.part.label) > (integerIn(leavesOf(from.root).find(({ field }) => field === layout.count)) ?? NaN)
      );
    return {
      isBranch,
      forward: [ownArrays.includes(children.name) ? children.name : `${children.name}[]`],
      back,
      ownArrays,
    };
  },

  draw(pen, node, role) {
    const { draft, drawn } = pen;
    const layout = layoutOf(draft.code, recordOf(node.type));
    const [keyField, childField, countField] = [layout?.keys, layout?.children, layout?.count].map((field) =>
      node.parts.find((part) => part.field === field),
    );
    const [keys, children] = [keyField, childField].map((field) => field && arrayIn(pen, field));
    if (!layout || !keys || !children) return undefined;
    const indexOf = ({ label }: Part): number => parseInt(label) || 0;
    // Keys move up before the count does.
    const written = keys.filter((key) => key.kind === 'scalar' && isWritten(pen, key) && integerIn(key) !== undefined);
    const count = Math.max(0, integerIn(countField) ?? 0);
    const last = Math.max(count - 1 + layout.firstKey, ...(written.length === 1 ? written.map(indexOf) : []));
    const shownKeys = keys.filter((key) => indexOf(key) >= layout.firstKey && indexOf(key) <= last);
    const isLeaf = !children.some((child) => draft.linkOf.has(child));
    const shown = new Set<Part>(shownKeys);
    let x = 0;
    const putChild = (slot: number): void => {
      const child = isLeaf ? undefined : children.find((part) => indexOf(part) === slot);
      if (!child) return;
      shown.add(child);
      draft.pointerStyles.set(child, { leaves: 'down' });
      const cell = linkCell(pen, child);
      x += drawn.sheet.put(cell, x, 0, cell.text === '' ? GAP_WIDTH : cell.width, NODE.height).width;
    };
    putChild(0);
    for (const key of shownKeys) {
      const cell = cellOf(pen, key, 'centered');
      cell.isDimmed = indexOf(key) - layout.firstKey >= count || undefined;
      x += drawn.sheet.put(cell, x, 0, cell.width, NODE.height).width;
      putChild(indexOf(key) - layout.firstKey + 1);
    }
    if (x === 0 && countField) shown.add(countField);
    if (x === 0 && countField) drawn.sheet.put(cellOf(pen, countField, 'inline'), 0, 0, undefined, NODE.height);
    const others = node.parts
      .filter((part) => part !== keyField && part !== childField)
      .flatMap((part) => leavesOf(part));
    for (const part of children)
      if (!shown.has(part))
        draft.pointerStyles.set(part, {
          leaves: 'down',
          isFaint: true,
          way: isLinkedElsewhere(pen, part) ? 'implied' : undefined,
        });
    tuckBackLinks(pen, role, others);
    for (const part of [...keys, ...children, ...others]) {
      if (!shown.has(part)) drawn.sheet.tuck(cellOf(pen, part, 'centered'));
    }
    return `${shortTypeName(node.type)} { ${layout.keys.name}[] | ${layout.children.name}[] } · ${layout.count.name} in use`;
  },

  layOut: layOutTree,
  isBroken: hasSharedChild,
};
