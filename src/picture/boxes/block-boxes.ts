// Boxes for the structures: blocks, stand-ins for folded ones, and variables that are too big for their call.
import { recordOf } from '../../lang/type-questions';
import { counted, shortened, withCommas } from '../../text/english';
import { type Role, roleOf } from '../links/role';
import { CHARACTER_WIDTH, SMALL_CHARACTER_WIDTH, type ViewOptions } from '../scene';
import { PLAIN } from '../shapes/shape';
import { type MemoryObject, variableKey } from '../survey/memory-object';
import { type Compound, isBlankBuffer, isCompound, leavesOf } from '../survey/part';
import type { Part, Text } from '../survey/part';
import { quoted } from '../survey/reading/value-text';
import { selfLinksOf } from '../survey/struct-types';
import { drawArray } from './arrays/arrays';
import { placeMarks } from './arrays/marks';
import { drawPoolStrip, isStrip } from './arrays/pool-strip';
import { isOwnedBySameType, isOwnedByVertex } from './arrays/strips';
import { blankDrawn, drawnFor, finish, widthNeeded } from './box-facts';
import { cellOf, noteCell, settle } from './cells';
import type { Draft, Drawn, Pen } from './draft';
import { drawChainNode, splitOff } from './nodes';
import { drawCard, drawElement, drawInside, drawPart, strayCells } from './part-lines';
import { isSentinel } from './pointers/styles';
import { linesOf, naturalWidth, NODE, ROW_HEIGHT, smallTextWidth, STACKED_HEIGHT } from './sheet';

/** Wide enough that the title of its ghost will fit between its neighbours. */
const LEAST_STRUCT_WIDTH = 96;

export function drawBlock(draft: Draft, object: MemoryObject, contained: MemoryObject[]): Drawn {
  if (object.folded) return drawStandIn(draft, object, object.folded);
  const drawn = drawnFor(draft, object);
  const pen = { draft, drawn, object };
  const { root, variable, frame } = object;
  const { box } = drawn;
  draft.homes.set(root, { drawn });
  if (isCompound(root) && isStrip(object)) {
    const pooled = contained.map((inner) => ({ part: inner.root, drawn: drawBlock(draft, inner, []) }));
    drawPoolStrip(pen, root, pooled, drawPiece);
    return drawn;
  }
  box.forms = roleOf(draft.roles, object)?.forms;
  if (drawShort(pen)) box.titleHeight = 0;
  else drawFull(pen);
  for (const cell of strayCells(pen, 'row')) drawn.sheet.add([cell], ROW_HEIGHT);
  const isFolded = draft.options.folded?.includes(object.id) ?? false;
  const canFold = object.links.some(({ to }) => to.order > object.order && !to.isInline && !to.folded && !to.variable);
  if (canFold && !isFolded) box.fold = { key: object.id, isFolded: false };
  finish(drawn, Math.max(widthNeeded(drawn), box.titleHeight > 0 && root.kind === 'record' ? LEAST_STRUCT_WIDTH : 0));
  if (box.look === 'bare' && box.isFaulty && !box.cells.some(({ isFaulty }) => isFaulty)) box.look = undefined;
  placeMarks(drawn, draft.room);
  if (variable) for (const cell of box.cells) cell.variable = variableKey(variable, frame);
  // The outline of a leak has its own title there.
  if (object.lostIn && root.kind !== 'record') drawn.nameplate = undefined;
  if (drawn.nameplate) {
    drawn.nameplate = shortened(drawn.nameplate, Math.floor((draft.room - drawn.margin.left) / SMALL_CHARACTER_WIDTH));
    // A tag over the first cell pushes the name aside.
    const tags = object.arrivals.filter(({ part }) => draft.pointerStyles.get(part)?.way === 'tag');
    const aside = Math.max(0, ...tags.map(({ part }) => smallTextWidth(part.name) + ROW_HEIGHT));
    const right = Math.min(aside + smallTextWidth(drawn.nameplate), draft.room - drawn.margin.left);
    if (!drawn.isColumn) drawn.margin.right = Math.max(drawn.margin.right, right - box.width);
  }
  return drawn;
}

function nameplateOf({ draft, drawn: { box }, object: { block, variable, frame } }: Pen): string {
  const { liveBlocks, frees } = draft.snapshot.heap;
  // Among blocks of the heap, it matters that a local is none of them.
  const call = `${liveBlocks + frees > 0 ? 'stack, ' : ''}${frame?.kind === 'function' ? `${frame.function}()` : 'top level'}`;
  if (variable)
    return `${box.typeName} · ${frame ? call : variable.owner ? `static in ${variable.owner}()` : 'global'}`;
  const where = { literal: ' · read-only', library: ' · C library' }[block?.region as string] ?? '';
  return `${box.typeName}${where}`;
}

/** Addresses, sizes and padding are about memory as it lies, so with them every field stays in its place. */
export function showsMemory(options: ViewOptions): boolean {
  return options.showAddresses === true || options.showSizes === true || options.showPadding === true;
}

/** Returns whether it has a form with no title bar. */
function drawShort(pen: Pen): boolean {
  const { draft, drawn, object } = pen;
  const { root } = object;
  if (showsMemory(draft.options) || object.container) return false;
  if (root.kind === 'record') return drawRecord(pen, root);
  if (!isOwnedBySameType(pen, root)) drawn.nameplate = nameplateOf(pen);
  if (root.kind === 'text') drawText(pen, root);
  else if (!isCompound(root) || (isBlankBuffer(root) && root.parts.length === 1)) drawValue(pen, root);
  else if (drawArray(pen, root)) drawn.box.look = drawn.box.state === 'live' ? 'bare' : undefined;
  else for (const element of root.parts) drawElement(pen, element);
  return true;
}

function drawRecord(pen: Pen, record: Compound): boolean {
  const { draft, drawn, object } = pen;
  const { options, roles, repeated } = draft;
  const role = roleOf(roles, object);
  const isCut = leavesOf(record).some((leaf) => leaf.kind === 'scalar' && leaf.value.kind === 'unreadable');
  if (isCut || record.base || draft.targets.strays.has(object) || role?.forms.current === PLAIN) return false;
  const isOpen = options.opened?.includes(object.id) === true;
  if (isOpen) drawn.box.compact = { key: object.id, isOpen };
  if (isOpen || options.showFullBoxes) return false;
  const definition = recordOf(record.type);
  if (isSentinel(draft, object) && !options.showAllArrows) drawSentinel(pen, record);
  else if (role) drawn.heading = role.shape.draw(pen, record, role);
  else if (definition && (repeated.has(definition) || isOwnedByVertex(pen)) && !object.variable)
    drawn.heading = drawChainNode(pen, record);
  if (drawn.heading !== undefined || drawn.sheet.width > 0) drawn.box.compact = { key: object.id, isOpen };
  else if (role) return false;
  else {
    drawn.nameplate = nameplateOf(pen);
    drawCard(pen, record);
  }
  return true;
}

function drawSentinel(pen: Pen, record: Compound): void {
  const face = {
    ...noteCell('sentinel', `▪ ${pen.object.variable?.name ?? 'sentinel'}`, 'centered'),
    isDecoration: true,
  };
  pen.drawn.sheet.put(face, 0, 0, face.width, NODE.height);
  for (const part of leavesOf(record)) {
    pen.draft.pointerStyles.set(part, { way: 'implied' });
    pen.drawn.sheet.tuck(cellOf(pen, part, 'centered'));
  }
}

/** A title, and each field with its name. A node's links go last, on the side where their arrows leave. */
function drawFull(pen: Pen): void {
  const { draft, drawn, object } = pen;
  const { root } = object;
  const role = roleOf(draft.roles, object);
  const fields = role && root.kind === 'record' && !showsMemory(draft.options) ? linksBeneath(role, root) : [];
  if (root.kind !== 'record' || fields.length === 0) return drawPlain(pen, root);
  const { data, links } = splitOff(root, fields);
  for (const part of data) drawPart(pen, part);
  const cells = links.map((part) => {
    if (role?.shape.pattern !== 'chain' && !role?.back.includes(part.name) && part.name !== role?.sibling)
      draft.pointerStyles.set(part, { ...draft.pointerStyles.get(part), leaves: 'down' });
    return cellOf(pen, part, 'stacked', part === links[0] || !part.name.endsWith(']') ? part.name : part.label);
  });
  for (const line of linesOf(cells, draft.room)) drawn.sheet.add(line, STACKED_HEIGHT);
}

function linksBeneath({ shape, forward, back }: Role, node: Compound): string[] {
  const record = recordOf(node.type);
  const open = record ? [...selfLinksOf(record).arrays, ...selfLinksOf(record).indirect] : [];
  if (shape.pattern === 'chain' && open.length === 0) return back.length > 0 ? [back[0], forward[0]] : [];
  return [...new Set([...forward, ...open])].filter((field) => !back.includes(field));
}

/** Draws one object of a pool into a box of its own. */
function drawPiece(pen: Pen, part: Part): void {
  const inner = { ...pen, draft: { ...pen.draft, room: pen.draft.room - 3 * ROW_HEIGHT } };
  if (part.kind !== 'record' || showsMemory(pen.draft.options)) drawPlain(inner, part);
  else {
    drawCard(inner, part);
    pen.draft.homes.set(part, { drawn: pen.drawn });
  }
  finish(pen.drawn);
}

function drawPlain(pen: Pen, part: Part): void {
  if (isCompound(part)) drawInside(pen, part);
  else if (part.kind === 'text') drawText(pen, part);
  else return drawValue(pen, part);
  pen.draft.homes.set(part, { drawn: pen.drawn });
}

function drawValue(pen: Pen, part: Part): void {
  const { draft, drawn } = pen;
  const only = isCompound(part) ? part.parts[0] : part;
  const cell = cellOf(pen, only, 'centered');
  cell.width = Math.max(cell.width, NODE.leastWidth);
  drawn.sheet.add([cell], NODE.height);
  for (const whole of [part, only]) draft.homes.set(whole, { drawn, cell, isWhole: true });
}

/** What is left of a heap block behind its string is room to grow, and is shown as that. */
function drawText(pen: Pen, part: Text): void {
  const { draft, drawn, object } = pen;
  const characters = [...quoted(part.isCut ? `${part.text}…` : part.text)];
  const whole = cellOf(pen, part, 'centered');
  const most = Math.max(8, Math.floor((draft.room - 20) / CHARACTER_WIDTH));
  const length = Math.ceil(characters.length / Math.ceil(characters.length / most));
  const cells = [];
  for (let start = 0; start < characters.length; start += length) {
    const cell = { ...whole, name: 'text', text: characters.slice(start, start + length).join('') };
    cells.push(Object.assign(cell, { width: naturalWidth(cell) }));
  }
  const spare = part.size - new TextEncoder().encode(part.text).length - 1;
  if (part === object.root && !part.isCut && spare > 0)
    cells.push(noteCell('room', `\\0, ${counted(spare, 'byte')} unused`, 'centered'));
  for (const line of linesOf(cells, draft.room)) drawn.sheet.add(line, NODE.height);
  draft.homes.set(part, { drawn });
}

function drawStandIn(draft: Draft, object: MemoryObject, { key, count }: NonNullable<MemoryObject['folded']>): Drawn {
  const drawn = blankDrawn(object.id, count === undefined ? 'more blocks' : counted(count, 'more block'), 'heap');
  const pen = { draft, drawn, object };
  const state = object.lostIn ? 'leaked' : 'live';
  const details = [`${drawn.box.title}, folded. Click to open.`];
  Object.assign(drawn.box, { titleHeight: 0, state, fold: { key, isFolded: true }, details });
  const cells = [noteCell('folded', count === undefined ? '…' : `+${withCommas(count)}`, 'centered')];
  for (const { part } of object.links) {
    cells.push(settle(pen, part, { ...noteCell('last', '', 'centered'), kind: 'pointer' }));
  }
  drawn.sheet.add(cells, NODE.height);
  draft.homes.set(object.root, { drawn });
  finish(drawn);
  return drawn;
}
