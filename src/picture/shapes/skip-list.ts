// Towers in the order of the lowest level, with one lane for each level.
import type { Field } from '../../lang/types';
import { cellOf } from '../boxes/cells';
import { arrayIn, headingOf, linkArrayOf, linkCell, valueCells, valuesIn } from '../boxes/nodes';
import { NODE } from '../boxes/sheet';
import type { Code } from '../code/code';
import { bare, type Holder, holderOf, keyOf, subscriptOf } from '../code/expressions';
import { strideOf } from '../code/routines';
import { layOutRow } from '../layout/rows';
import { chainFrom } from '../links/forest';
import type { Role } from '../links/role';
import type { Part } from '../survey/part';
import type { NodeShape } from './shape';

const LANE_HEIGHT = 18;

/** The arrays along which a search goes on, `x = x->forward[level]`, after a look at the key ahead, while that level counts down. */
function laneArrays({ routines }: Code): Set<Holder | undefined> {
  const found = new Set<Holder | undefined>();
  for (const { assignments, members } of routines) {
    for (const { holder, value } of assignments.filter(({ target }) => target)) {
      const step = subscriptOf(value);
      const array = step && bare(step.array.kind === 'address' ? step.array.operand : step.array);
      if (!step || array?.kind !== 'member' || holderOf(array.record) !== holder) continue;
      const moves = assignments.filter((one) => one.holder === holderOf(step.index)).map(strideOf);
      const looksAhead = members.some(
        ({ record }) => record.kind === 'dereference' && keyOf(record.pointer) === keyOf(value),
      );
      if (moves.includes(-1) && looksAhead) found.add(holderOf(array));
    }
  }
  return found;
}

const levelOf = ({ label }: Part): number => parseInt(label) || 0;

/** Up to the highest level at which it leads on or is led to. */
function heightOf(role: Role, node: Role['nodes'][number]): number {
  const levels = role.edges
    .filter(({ from, to }) => from === node || to === node)
    .map(({ link }) => levelOf(link.part));
  return 1 + Math.max(0, ...levels);
}

export const skipList: NodeShape = {
  id: 'skiplist',
  kind: 'skiplist',
  name: 'Skip list',
  pattern: 'chain',
  isTextbook: true,

  recognize({ code, record, back }, isChosen) {
    const field: Field | undefined = linkArrayOf(record);
    if (!field || !(isChosen || code.once(laneArrays).has(field))) return undefined;
    const isInline = field.type.kind === 'array';
    return {
      forward: [isInline ? `${field.name}[]` : field.name],
      back,
      isBranch: ({ link }) => levelOf(link.part) === 0,
      ownArrays: isInline ? [] : [field.name],
    };
  },

  draw(pen, node, role) {
    const { draft, drawn, object } = pen;
    const field = node.parts.find(({ name }) => name === role.forward[0].replace('[]', ''));
    const values = valuesIn(node.parts.filter((part) => part !== field));
    const lanes = field && values && arrayIn(pen, field);
    if (!values || !lanes) return undefined;
    const keys = valueCells(pen, values);
    const width = keys.reduce((sum, cell) => sum + cell.width, 0) || NODE.leastWidth;
    const isSized =
      field.type.kind !== 'array' ||
      !field.field?.type ||
      (field.field.type.kind === 'array' && (field.field.type.length ?? 0) <= 1);
    const isShown = (part: Part): boolean =>
      levelOf(part) < heightOf(role, object) || (isSized && part.kind === 'scalar');
    const shown = lanes.filter(isShown);
    const height = 1 + Math.max(0, ...shown.map(levelOf), heightOf(role, object) - 1);
    shown.forEach((part, index) => {
      draft.pointerStyles.set(part, { leaves: 'right', isFaint: false });
      const top = index + 1 < shown.length ? levelOf(shown[index + 1]) : height;
      drawn.sheet.put(linkCell(pen, part), 0, (height - top) * LANE_HEIGHT, width, (top - levelOf(part)) * LANE_HEIGHT);
    });
    drawn.sheet.putRow(keys, height * LANE_HEIGHT, NODE.height);
    for (const part of lanes.filter((lane) => !isShown(lane))) drawn.sheet.tuck(cellOf(pen, part, 'centered'));
    return headingOf(node, values, [`${field.name}[]`]);
  },

  layOut: (head, arranger, room) => layOutRow(chainFrom(head), arranger, room, true),
};
