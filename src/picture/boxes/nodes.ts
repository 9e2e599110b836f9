// The short forms of a node: its values with no names, and its links on the side where their arrows leave.
import { isByte, isNumber, recordOf, targetOf } from '../../lang/type-questions';
import type { Field, RecordDefinition, Type } from '../../lang/types';
import { isNull } from '../../memory/pointer';
import type { Branch } from '../links/forest';
import { type Role, roleOf, type Roles } from '../links/role';
import { type Cell, hasDot } from '../scene';
import type { MemoryObject } from '../survey/memory-object';
import { type Compound, flatFields, isCompound, leavesOf, type Part } from '../survey/part';
import { selfLinksOf, shortTypeName } from '../survey/struct-types';
import { cellOf, flatCell } from './cells';
import type { Pen } from './draft';
import { isSentinel } from './pointers/styles';
import { tailText } from './pointers/targets';
import { naturalWidth, NODE } from './sheet';

const MOST = { values: 6, links: 8 };
const LINE_HEIGHT = 18;
const LEAST_FORK_WIDTH = 32;

/** Goes by types, so that a node has its look before it is linked in. */
export function chainedRecords(objects: MemoryObject[], roles: Roles): Set<RecordDefinition> {
  const chained = new Set<RecordDefinition>();
  for (const object of roles.size > 0 ? objects : []) {
    const holder = roleOf(roles, object);
    for (const { type, name } of leavesOf(object.root)) {
      const record = recordOf(targetOf(type));
      const role = record && roles.get(record);
      if (role && role !== holder && (holder || name.includes('['))) chained.add(record);
    }
  }
  return chained;
}

/** A struct's one array of links to its own kind, within it or behind a pointer. */
export function linkArrayOf(record: RecordDefinition): Field | undefined {
  const { arrays, indirect } = selfLinksOf(record);
  const [only, another] = [...arrays, ...indirect];
  return another === undefined ? record.fields?.find(({ name }) => name === only?.replace('[]', '')) : undefined;
}

/** The elements of an array field, or of the block that a field alone points at, which then is part of the node. */
export function arrayIn(pen: Pen, field: Part): Part[] | undefined {
  const { draft, drawn } = pen;
  if (isCompound(field)) return field.parts;
  const to = draft.linkOf.get(field)?.to;
  if (!to || !draft.absorbed.has(to)) return undefined;
  draft.pointerStyles.set(field, { way: 'implied' });
  drawn.sheet.tuck(cellOf(pen, field, 'centered'));
  draft.homes.set(to.root, { drawn });
  const elements = isCompound(to.root) ? to.root.parts : [to.root];
  for (const part of elements) part.name = `${field.name}[${part.label || 0}]`;
  return elements;
}

export function valuesIn(parts: Part[]): Part[] | undefined {
  const fields = parts.map(flatFields);
  return fields.every((one) => one !== undefined) && fields.flat().length <= MOST.values ? fields.flat() : undefined;
}

export function valueCells(pen: Pen, values: Part[]): Cell[] {
  const cells = values.map((part) => (isLinkType(part.type) ? linkCell(pen, part) : flatCell(pen, part, 'centered')));
  if (cells.length === 1) cells[0].width = Math.max(cells[0].width, NODE.leastWidth);
  return cells;
}

const isLinkType = (type: Type): boolean => type.kind === 'pointer' && !isByte(type.target);

/** As narrow as a dot, so NULL is a mark. */
export function linkCell(pen: Pen, part: Part): Cell {
  const cell = cellOf(pen, part, 'centered');
  const to = pen.draft.linkOf.get(part)?.to;
  if (cell.kind === 'null') cell.text = '∅';
  else if (to && isSentinel(pen.draft, to) && pen.draft.pointerStyles.get(part)?.way) cell.text = '▪';
  cell.width = cell.text.length <= 1 ? NODE.link : naturalWidth(cell);
  return cell;
}

/** `node { data | next }`. A union has its own name, since its member differs from node to node. */
export function headingOf(node: Compound, values: Part[], after: string[], before: string[] = []): string {
  const unions = node.parts.filter(({ type }) => recordOf(type)?.isUnion);
  const nameOf = (part: Part): string => unions.find((union) => leavesOf(union).includes(part))?.name ?? part.name;
  const groups = [before, [...new Set(values.map(nameOf))], after].filter(({ length }) => length > 0);
  return `${shortTypeName(node.type)} { ${groups.map((names) => names.join(' ')).join(' | ')} }`;
}

/** Takes the named link fields out of a node, in the order given. */
export function splitOff(node: Compound, fields: string[]): { data: Part[]; links: Part[] } {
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
  return { data: node.parts.flatMap(without), links: links.sort((a, b) => fieldOf(a) - fieldOf(b)) };
}

/** A string at the end of the block is shown by the field that points at it. */
function withoutTail(pen: Pen, data: Part[]): Part[] {
  const { draft, object } = pen;
  const tails = object.links.flatMap((link): Part | [] => tailText(link, draft.targets.parts.get(link)) ?? []);
  for (const tail of new Set(tails)) pen.drawn.sheet.tuck({ ...cellOf(pen, tail, 'centered'), name: 'tail' });
  return data.filter((part) => !tails.includes(part));
}

/** Side by side, or one over the other where that would be too wide for a row of nodes. Returns the right edge. */
function putValues(
  pen: Pen,
  values: Part[],
  cells: Cell[],
  left: number,
  isFlat: boolean,
): { right: number; height: number } {
  const { sheet } = pen.drawn;
  const isPair = values.length === 2 && values.every(({ type }) => isNumber(type));
  if (isFlat || isPair || cells.length < 2 || values.some(({ type }) => isLinkType(type)) || cells.some(hasDot))
    return { right: sheet.putRow(cells, 0, NODE.height, left), height: NODE.height };
  const width = Math.max(NODE.leastWidth, ...cells.map((cell) => cell.width));
  cells.forEach((cell, index) => sheet.put(cell, left, index * LINE_HEIGHT, width, LINE_HEIGHT));
  return { right: left + width, height: cells.length * LINE_HEIGHT };
}

/** Its values between a link at the left, if it has one, and a link at the right. */
export function drawChainNode(
  pen: Pen,
  node: Compound,
  left?: string,
  right?: string,
  isTwoWay = false,
): string | undefined {
  const { draft, drawn, object } = pen;
  const role = roleOf(draft.roles, object);
  const ups = role?.shape.pattern === 'tree' ? role.back : [];
  const { data, links } = splitOff(node, [left ?? [], right ?? [], ups].flat());
  const [before, after] = [left, right].map((name) => links.find((part) => part.name === name));
  if (!valuesIn(data) || (right !== undefined && !after)) return undefined;
  // A pointer goes last, so that its arrow passes no other cell.
  const values = (valuesIn(withoutTail(pen, data)) ?? []).toSorted(
    (a, b) => Number(isLinkType(a.type)) - Number(isLinkType(b.type)),
  );
  if (before)
    draft.pointerStyles.set(before, {
      ...draft.pointerStyles.get(before),
      ...(isTwoWay ? { lowered: 5 } : { leaves: 'down' }),
    });
  if (after && isTwoWay) draft.pointerStyles.set(after, { ...draft.pointerStyles.get(after), lowered: -5 });
  const [first, last] = [before, after].map((part) => part && linkCell(pen, part));
  for (const cell of isTwoWay ? [first, last] : []) if (cell?.width === NODE.link) cell.width = NODE.fork - 1;
  const record = recordOf(node.type);
  const isFlat = role?.shape.pattern === 'network' || (record !== undefined && draft.chained.has(record));
  const body = putValues(pen, values, valueCells(pen, values), first?.width ?? 0, isFlat);
  if (first) drawn.sheet.put(first, 0, 0, first.width, body.height);
  if (last) drawn.sheet.put(last, body.right, 0, last.width, body.height);
  const upward = links.filter(({ name }) => ups.includes(name));
  if (role) tuckBackLinks(pen, role, upward);
  for (const part of upward) drawn.sheet.tuck(cellOf(pen, part, 'centered'));
  return headingOf(node, values, after ? [after.name] : [], before ? [before.name] : []);
}

/** A way back that leads where it should goes without saying. Returns the others. */
export function tuckBackLinks({ draft, object }: Pen, role: Role, parts: Part[]): Part[] {
  let child: Branch | undefined = draft.forest.branches.get(object);
  while (child?.parent?.next === child && child) child = child.parent;
  const parent = child?.parent?.role === role ? child.parent.object : undefined;
  return parts.filter((part) => {
    if (!role.back.includes(part.name) || part.kind !== 'scalar') return false;
    const to = draft.linkOf.get(part)?.to;
    const leadsNowhere =
      (part.pointer !== undefined && isNull(part.pointer)) || (to !== undefined && to === role.sentinel);
    const isRight = (parent ? to === parent : leadsNowhere) || object.block?.state !== 'live';
    if (isRight && !draft.options.showAllArrows) draft.pointerStyles.set(part, { way: 'implied' });
    return !isRight || draft.options.showAllArrows;
  });
}

/** Its values over a row of its links. `badge` is a field that has a letter of its own. */
export function drawForkNode(
  pen: Pen,
  node: Compound,
  role: Role,
  badge?: { part: Part; text?: string },
): string | undefined {
  const { draft, drawn } = pen;
  const record = recordOf(node.type);
  const open = record ? [...selfLinksOf(record).arrays, ...selfLinksOf(record).indirect] : [];
  const isBinary = role.shape.pattern === 'binary';
  const ups = isBinary ? role.back : role.back.filter((field) => !open.includes(field));
  const downs = [...new Set([...role.forward, ...open])].filter((field) => !role.back.includes(field));
  const { data, links } = splitOff(node, [...ups, ...downs]);
  const [upward, downward] = [true, false].map((isUp) => links.filter(({ name }) => ups.includes(name) === isUp));
  const values = valuesIn(data);
  if (!values || downward.length > MOST.links) return undefined;
  for (const part of downward) draft.pointerStyles.set(part, { ...draft.pointerStyles.get(part), leaves: 'down' });
  const astray = role.shape.pattern === 'network' ? upward : tuckBackLinks(pen, role, upward);
  const [above, below] = [astray, downward].map((parts) => parts.map((part) => linkCell(pen, part)));
  for (const cell of [...above, ...below]) if (cell.width === NODE.link) cell.width = NODE.fork;
  const cells = valueCells(pen, values);
  if (badge?.text) Object.assign(cells[values.indexOf(badge.part)], { text: badge.text, width: NODE.fork });
  // A height or a colour stays beside the key.
  const isOneLine = cells.length <= 2 && cells.slice(1).every(({ text }) => text.length <= 2);
  if (isOneLine && cells.length === 2) cells[1].width = Math.min(cells[1].width, 6 + 8 * cells[1].text.length);
  const lines = [above, ...(isOneLine ? [cells] : cells.map((cell) => [cell])), below].filter(
    ({ length }) => length > 0,
  );
  const widthOf = (line: Cell[]): number => line.reduce((sum, cell) => sum + cell.width, 0);
  const width = Math.max(LEAST_FORK_WIDTH, ...lines.map(widthOf));
  lines.reduce((y, line) => {
    const spare = (width - widthOf(line)) / line.length;
    for (const cell of line) cell.width += spare;
    const height = line === above || line === below ? NODE.fork : isOneLine ? NODE.height - 2 : LINE_HEIGHT;
    drawn.sheet.putRow(line, y, height);
    return y + height;
  }, 0);
  for (const part of upward) if (!astray.includes(part)) drawn.sheet.tuck(cellOf(pen, part, 'centered'));
  const note = ups.length > 0 && role.shape.pattern !== 'network' ? ` · ${ups.join(' ')} drawn if astray` : '';
  return headingOf(node, values, downs) + note;
}
