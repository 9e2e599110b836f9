// The calls, the innermost first, and then the globals. A call that waits is one line.
import { isScalar } from '../../lang/types';
import { counted, shortened } from '../../text/english';
import type { Frame } from '../../trace/snapshot';
import { type Cell, hasDot } from '../scene';
import { FRAMES_KEY } from '../survey/frames';
import { MOST_INLINE_CHARACTERS } from '../survey/linking';
import { groupKey, variableKey } from '../survey/memory-object';
import type { Survey, MemoryObject } from '../survey/memory-object';
import { flatFields, isBlankBuffer, isCompound, leavesOf, type Part } from '../survey/part';
import { isLinked, shortTypeName } from '../survey/struct-types';
import { isStrip } from './arrays/pool-strip';
import { blankDrawn, drawnFor, finish, widthNeeded } from './box-facts';
import { cellOf, flatCell, noteCell } from './cells';
import type { Draft, Drawn } from './draft';
import { drawInside, strayCells } from './part-lines';
import { linesOf, ROW_HEIGHT, STACKED_HEIGHT } from './sheet';

const MOST_NAME = 24;
const MOST_FIELDS_IN_CALL = 3;
const LEAST_WIDTH = 180;

/** Whether its cells are in the box of its call. Arrays and linked structs are structures, with boxes of their own. */
export function isInStack(object: MemoryObject): boolean {
  const { root, variable, arrivals, links } = object;
  if (object.id === 'result' || object.isIdle) return true;
  if (!variable) return object.block?.region === 'stack';
  if (object.isHidden || root.kind === 'scalar' || root.kind === 'stretch') return true;
  if (root.kind === 'text') return root.text.length <= MOST_INLINE_CHARACTERS && arrivals.length === 0;
  if (root.kind !== 'record')
    return isBlankBuffer(root) && root.parts.length === 1 && arrivals.length === 0 && !isStrip(object);
  const fields = flatFields(root);
  const isPlain =
    !isLinked(root.type) &&
    links.every(({ to }) => to.isInline) &&
    !fields?.some(({ type }) => type.kind === 'pointer' && type.target.kind === 'record');
  return isPlain && fields !== undefined && fields.length <= MOST_FIELDS_IN_CALL;
}

export function drawStack(draft: Draft, { frames, objects, result }: Survey, room: number): Drawn[] {
  const { snapshot, options } = draft;
  const stack: Drawn[] = [];
  const variablesOf = (frame?: Frame): MemoryObject[] =>
    objects.filter((object) => object.variable && object.frame === frame);
  for (const { frame, depth, foldedBefore } of frames.toReversed()) {
    const variables = variablesOf(frame);
    if (frame.kind !== 'top-level' || variables.length > 0) {
      const title = frame.kind === 'top-level' ? 'top level' : `${shortened(frame.function, MOST_NAME)}()`;
      const drawn = blankStackBox(`f${frame.id}`, title, 'stack');
      const isInnermost = depth === snapshot.frameCount - 1;
      const isNew = isInnermost && snapshot.previous?.effects.some(({ kind }) => kind === 'call');
      const details = [`call ${depth + 1} of ${snapshot.frameCount}, now at line ${frame.at.line}`];
      Object.assign(drawn.box, { details, place: frame.at, isChanged: isNew || undefined });
      if (depth === 2 && options.unfolded?.includes(FRAMES_KEY)) drawn.box.fold = { key: FRAMES_KEY, isFolded: false };
      drawVariables(draft, drawn, variables, room, { key: groupKey(frame), isWaiting: !isInnermost });
      stack.push(drawn);
    }
    if (foldedBefore > 0) stack.push(drawFoldedFrames(draft, foldedBefore, objects));
  }
  const globals = variablesOf(undefined);
  if (globals.some((object) => isInStack(object) && !object.isHidden)) {
    stack.push(blankStackBox('globals', 'globals', 'global'));
    drawVariables(draft, stack[stack.length - 1], globals, room, { key: groupKey(), isWaiting: false });
  }
  const width = Math.max(Math.min(LEAST_WIDTH, room), ...stack.map(widthNeeded));
  for (const drawn of stack) finish(drawn, width);
  const loose = objects.filter(({ block, isHidden }) => block?.region === 'stack' && !isHidden);
  return [
    ...stack,
    ...(result ? [drawResult(draft, result)] : []),
    ...loose.map((object) => drawLooseLocal(draft, object)),
  ];
}

function blankStackBox(id: string, title: string, region: Drawn['box']['region']): Drawn {
  const drawn = blankDrawn(id, title, region);
  drawn.box.titleHeight = 0;
  drawn.isInStack = true;
  return drawn;
}

const titleCell = ({ box }: Drawn): Cell => ({
  ...noteCell('', box.title, 'centered'),
  kind: 'value',
  isDecoration: true,
});

/** The variables that a call has no room or no use for go behind one cell, which a click opens. */
function drawVariables(
  draft: Draft,
  drawn: Drawn,
  variables: MemoryObject[],
  room: number,
  { key, isWaiting }: { key: string; isWaiting: boolean },
): void {
  const { box, sheet } = drawn;
  const { options } = draft;
  const isOpen = options.opened?.includes(key) === true;
  const isFull = isOpen || options.showFullBoxes === true;
  const style = isWaiting && !isFull ? 'inline' : 'stacked';
  const title = titleCell(drawn);
  const entries = variables.map((object) => ({ object, cells: variableCells(draft, drawn, object, style) }));
  const matters = (cell: Cell): boolean =>
    hasDot(cell) || sheet.isPointedAt(cell) || cell.isChanged === true || cell.isFaulty === true;
  const more = { ...noteCell('…', '…', 'centered'), isDecoration: true };
  const widthOf = (cells: Cell[]): number => cells.reduce((sum, { width }) => sum + width, 0);
  const tucked = new Set(entries.filter(({ object }) => object.isIdle && !object.frame));
  if (style === 'inline') {
    let over = title.width + widthOf(entries.flatMap(({ cells }) => cells.filter(({ isTucked }) => !isTucked))) - room;
    if (over > 0) over += more.width;
    const spare = entries.filter(({ cells }) => !cells.some(matters)).toReversed();
    const isPointer = ({ cells }: (typeof entries)[number]): number => Number(cells[0]?.text.startsWith('→'));
    for (const entry of spare.sort((a, b) => isPointer(a) - isPointer(b))) {
      if (over <= 0) break;
      tucked.add(entry);
      over -= widthOf(entry.cells.filter(({ isTucked }) => !isTucked));
    }
  } else Object.assign(more, noteCell('…', `${tucked.size} more`, 'centered'));
  for (const cell of [...tucked].flatMap(({ cells }) => cells)) sheet.tuck(cell, more);
  const shown = entries.flatMap(({ cells }) => cells).filter(({ isTucked }) => !isTucked);
  const height = style === 'inline' || shown.length === 0 ? ROW_HEIGHT : STACKED_HEIGHT;
  const lines = linesOf([title, ...shown, ...(tucked.size > 0 ? [more] : [])], room);
  for (const line of lines) sheet.add(line, height, 0, false);
  box.look = style === 'inline' ? 'waiting' : 'call';
  if (isOpen || (!isFull && (isWaiting || variables.some(({ isIdle }) => isIdle)))) box.compact = { key, isOpen };
}

function variableCells(draft: Draft, drawn: Drawn, object: MemoryObject, style: 'inline' | 'stacked'): Cell[] {
  const { variable, frame, root } = object;
  if (object.isHidden || !variable) {
    draft.homes.set(root, { drawn });
    return [];
  }
  const pen = { draft, drawn, object };
  const label = (part: Part): string =>
    shortened(variable.owner ? `${part.name} in ${variable.owner}` : part.name, MOST_NAME);
  const fields = isInStack(object) ? flatFields(root) : undefined;
  const cells = fields?.map((part) => flatCell(pen, part, style, label(part))) ?? [];
  if (!fields && (frame || object.isIdle)) {
    const lengths = /(\[\d+\])*$/.exec(shortTypeName(root.type))?.[0] || '{…}';
    cells.push(
      style === 'inline'
        ? noteCell(root.name, '', style, label(root) + lengths)
        : noteCell(root.name, lengths, style, label(root)),
    );
  }
  if (!fields && object.isIdle)
    for (const leaf of leavesOf(root)) drawn.sheet.tuck(cellOf(pen, leaf, style, leaf.name), cells[0]);
  if (isInStack(object)) cells.push(...strayCells(pen, style));
  for (const cell of cells) cell.variable = variableKey(variable, frame);
  if (isInStack(object) && draft.snapshot.faultPointer?.block === root.at.block) drawn.box.isFaulty = true;
  return cells;
}

function drawFoldedFrames(draft: Draft, count: number, objects: MemoryObject[]): Drawn {
  const drawn = blankStackBox('folded-frames', counted(count, 'more call'), 'stack');
  const details = [`${drawn.box.title}, folded. Click to open.`];
  Object.assign(drawn.box, { fold: { key: FRAMES_KEY, isFolded: true }, look: 'waiting', details });
  drawn.sheet.add([titleCell(drawn)], ROW_HEIGHT, 0, false);
  for (const { block, isHidden, root } of objects) if (block && isHidden) draft.homes.set(root, { drawn });
  return drawn;
}

function drawResult(draft: Draft, { function: name, object }: NonNullable<Survey['result']>): Drawn {
  const drawn = blankStackBox(object.id, `${shortened(name, MOST_NAME)}() returned`, 'stack');
  drawn.box.details = [`what ${name}() has just returned`];
  drawn.sheet.add([cellOf({ draft, drawn, object }, object.root, 'stacked', '↩ returned')], STACKED_HEIGHT);
  finish(drawn);
  return drawn;
}

/** A local whose scope is over, a compound literal, or what `alloca` gave. */
function drawLooseLocal(draft: Draft, object: MemoryObject): Drawn {
  const drawn = Object.assign(drawnFor(draft, object), { isInStack: true });
  const pen = { draft, drawn, object };
  const { root, block } = object;
  if (block?.state === 'ended') {
    drawn.box.title = shortened(`${drawn.box.typeName}${block.owner ? ` of ${block.owner}()` : ''}`, MOST_NAME);
    drawn.sheet.add([noteCell('scope', drawn.box.fate ?? 'ended', 'row', '')], ROW_HEIGHT);
  } else if (isCompound(root)) drawInside(pen, root);
  else drawn.sheet.add([cellOf(pen, root, 'row', '')], ROW_HEIGHT);
  for (const cell of strayCells(pen, 'row')) drawn.sheet.add([cell], ROW_HEIGHT);
  draft.homes.set(root, { ...(isScalar(root.type) ? draft.homes.get(root) : {}), drawn, isWhole: true });
  finish(drawn);
  return drawn;
}
