// Draws a node the way its structure is usually drawn, with its links on the side where their arrows leave.
import type { RecordDefinition } from '../../lang/types';
import type { Cell } from '../scene';
import { roleOf } from '../shapes/roles';
import type { Role, Roles } from '../shapes/roles';
import { isCompound, leavesOf } from '../survey/part';
import type { Compound, Part } from '../survey/part';
import type { Thing } from '../survey/thing';
import { fieldsOf, innermostElement, isByte, recordOf, selfLinksOf, targetOf } from '../survey/type-questions';
import { cellOf } from './cells';
import type { Pen } from './draft';
import { drawPart, drawStrip, flatCell, flatFields } from './part-lines';
import { naturalWidth, ROW_HEIGHT, smallTextWidth, STACKED_HEIGHT } from './sheet';

const MOST_FLAT_FIELDS = 5;
const LEAST_TREE_WIDTH = 52;

/** Goes by types, so that a node has its look before it is linked in. */
export function chainedRecords(things: Thing[], roles: Roles): Set<RecordDefinition> {
  const chained = new Set<RecordDefinition>();
  if (![...roles.values()].some(({ form }) => form === 'list')) return chained;
  for (const thing of things) {
    const holder = recordOf(thing.root.type);
    const isNode = roleOf(roles, thing) !== undefined;
    for (const leaf of leavesOf(thing.root)) {
      const target = targetOf(leaf.type);
      const record = recordOf(target);
      if (!target || !record || record === holder || roles.get(record)?.form !== 'list' || chained.has(record))
        continue;
      const isEdge = holder && fieldsOf(target).some(({ type }) => recordOf(targetOf(type)) === holder);
      const isVertexFirst = thing.block && thing.order < (roles.get(record)?.nodes[0].order ?? 0);
      const isVertex = isNode && roleOf(roles, thing)?.form !== 'list' && isEdge;
      if (leaf.name.includes('[') || isVertex || ((isNode || isEdge) && isVertexFirst)) chained.add(record);
    }
  }
  return chained;
}

/** Returns whether the box keeps its title bar, or `undefined` where no special style applies. */
export function drawNode(pen: Pen, node: Compound): boolean | undefined {
  const role = roleOf(pen.draft.roles, pen.thing);
  const record = recordOf(node.type);
  if (!role || !record) return undefined;
  if (role.form === 'list') return pen.draft.chained.has(record) ? drawFlat(pen, node, role) : undefined;
  if (role.form === 'tree') return drawTreeNode(pen, node, role);
  const { arrays, indirect } = selfLinksOf(record);
  const usable = [...arrays, ...indirect].filter((field) => !role.back.includes(field));
  const fields = role.form === 'dlist' ? [role.back[0], role.forward[0]] : [...role.forward, ...usable];
  const { data, links } = splitOff(node, [...new Set(fields)]);
  for (const part of data) drawPart(pen, part);
  const cells = links.map((part) => cellOf(pen, part, 'stacked', links.length === 1 ? part.name : part.label));
  const array = links.find(({ name }) => name.endsWith(']'))?.name.replace(/\[.*/, '');
  if (array !== undefined && links.length > 1) cells[0].label = `${array} ${links[0].label}`;
  if (array !== undefined) cells[0].width = Math.max(cells[0].width, smallTextWidth(cells[0].label ?? '') + 8);
  pen.drawn.sheet.add(cells, STACKED_HEIGHT);
  return true;
}

/** Takes the named link fields out of a node, in the order given. */
function splitOff(node: Compound, fields: string[]): { data: Part[]; links: Part[] } {
  const fieldOf = (leaf: Part): number => {
    const exact = fields.indexOf(leaf.name);
    return exact >= 0 ? exact : fields.indexOf(leaf.name.replace(/\[[\d–]+\]$/, '[]'));
  };
  const links = leavesOf(node).filter((leaf) => fieldOf(leaf) >= 0);
  const without = (part: Part): Part[] => {
    if (!isCompound(part)) return links.includes(part) ? [] : [part];
    if (part.parts.length === 0) return fields.includes(`${part.name}[]`) ? [] : [part];
    if (!leavesOf(part).some((leaf) => links.includes(leaf))) return [part];
    return part.parts.flatMap(without);
  };
  const data = node.parts.some(isCompound)
    ? node.parts.flatMap(without)
    : node.parts.filter((part) => !links.includes(part));
  return { data, links: links.sort((a, b) => fieldOf(a) - fieldOf(b)) };
}

/** As narrow as a dot, so NULL is a mark. */
function linkCell(pen: Pen, part: Part): Cell {
  const cell = cellOf(pen, part, 'centered');
  if (cell.kind === 'null') cell.text = '∅';
  cell.width = Math.max(naturalWidth(cell), LEAST_TREE_WIDTH / 2);
  return cell;
}

function drawTreeNode(pen: Pen, node: Compound, role: Role): boolean {
  const { sheet } = pen.drawn;
  const { data, links } = splitOff(node, [...role.back, ...role.forward]);
  const [upward, downward] = [role.back, role.forward].map((fields) =>
    links.filter(({ name }) => fields.includes(name)),
  );
  sheet.add(
    upward.map((part) => linkCell(pen, part)),
    ROW_HEIGHT - 6,
  );
  const [key, ...rest] = data;
  if (key && flatFields(key)?.[0] === key) {
    const cell = flatCell(pen, key, 'centered');
    cell.width = Math.max(cell.width, LEAST_TREE_WIDTH);
    sheet.add([cell], ROW_HEIGHT + 2);
  } else if (key) drawPart(pen, key);
  for (const part of rest) {
    if (part.kind === 'scalar' && part.type.kind === 'integer') {
      // Heights and colours stay short, and a tree is wide enough without room to spare.
      const cell = cellOf(pen, part, 'row');
      cell.width = naturalWidth(cell, 1);
      sheet.add([cell], ROW_HEIGHT - 2);
    } else drawPart(pen, part);
  }
  sheet.add(
    downward.map((part) => linkCell(pen, part)),
    ROW_HEIGHT,
  );
  return false;
}

/** The last cell is the one whose arrow leaves to the right: an edge's target, else the next node. */
function drawFlat(pen: Pen, node: Compound, role: Role): boolean | undefined {
  const fields = flatFields(node);
  if (!fields || fields.length > MOST_FLAT_FIELDS) return undefined;
  const rank = ({ name, type }: Part): number => {
    const target = targetOf(type);
    if (name === role.forward[0]) return 2;
    if (!target || isByte(target)) return 0;
    const record = recordOf(target);
    const form = record && pen.draft.roles.get(record)?.form;
    return form === 'graph' || form === 'branches' ? 3 : 1;
  };
  const cells = fields.toSorted((a, b) => rank(a) - rank(b)).map((part) => flatCell(pen, part, 'stacked'));
  pen.drawn.sheet.add(cells, STACKED_HEIGHT);
  return false;
}

/** A node's own array of child pointers lies flat beneath it. Returns whether this is one. */
export function drawChildArray(pen: Pen, array: Part): boolean {
  const record = recordOf(targetOf(innermostElement(array.type)));
  const slots = isCompound(array) ? array.parts : [array];
  const isOwned = pen.thing.arrivals.some(
    ({ from }) => record && recordOf(innermostElement(from.root.type)) === record,
  );
  if (!isOwned || slots.length === 0) return false;
  if (array.kind === 'scalar') array.label = '0';
  drawStrip(pen, slots);
  pen.draft.homes.set(array, { ...pen.draft.homes.get(array), drawn: pen.drawn, isWhole: true });
  return true;
}
