// The left column: globals, then the calls from the outermost down, then what the last call left behind.
import { isScalar } from '../../lang/types';
import type { Frame } from '../../trace/snapshot';
import { isGrid } from '../shapes/shapes';
import { FRAMES_KEY } from '../survey/frames';
import { isCompound } from '../survey/part';
import type { Part } from '../survey/part';
import { variableKey } from '../survey/thing';
import type { Survey, Thing } from '../survey/thing';
import { isLinked, recordOf, selfLinksOf, targetOf } from '../survey/type-questions';
import { counted, shortened } from '../words';
import { blankDrawn, drawnFor } from './box-facts';
import { cellOf, noteCell } from './cells';
import type { Draft, Drawn } from './draft';
import { drawInside, drawPart, drawStrays } from './part-lines';
import { isStrip } from './pool-strip';
import { ROW_HEIGHT } from './sheet';

const MOST_GRID_COLUMNS = 6;
const MOST_NAME = 28;

export const frameBoxId = (frame: Frame): string => `f${frame.id}`;

function needsRoom(part: Part): boolean {
  if (!isCompound(part)) return false;
  if (isGrid(part)) return part.parts.some((row) => isCompound(row) && row.parts.length > MOST_GRID_COLUMNS);
  if (part.type.kind !== 'array') return part.parts.some(needsRoom);
  const { element, length = 0 } = part.type;
  const chain = recordOf(targetOf(element));
  return length >= 3 && (isLinked(element) || (chain !== undefined && selfLinksOf(chain).single.length === 1));
}

/** Tables, pools and wide grids are drawn beside the column, where their chains and columns have room. */
export function standsBeside(thing: Thing): boolean {
  if (thing.isHidden || thing.isInline || thing.id === 'result') return false;
  if (thing.variable) return isStrip(thing) || needsRoom(thing.root);
  return thing.block?.region !== 'stack';
}

export function drawColumn(draft: Draft, { frames, things, result }: Survey): Drawn[] {
  const column: Drawn[] = [];
  const variablesOf = (frame?: Frame): Thing[] => things.filter((thing) => thing.variable && thing.frame === frame);
  const globals = blankDrawn('globals', 'globals', 'global');
  const shownGlobals = variablesOf(undefined).filter((thing) => !standsBeside(thing));
  for (const thing of shownGlobals) drawVariable(draft, globals, thing);
  if (shownGlobals.length > 0) column.push(globals);

  const effects = draft.snapshot.previous?.effects ?? [];
  for (const { frame, depth, foldedBefore } of frames) {
    if (foldedBefore > 0) column.push(drawFoldedFrames(draft, foldedBefore, things));
    const variables = variablesOf(frame);
    if (frame.kind === 'top-level' && variables.length === 0) continue;
    const title = frame.kind === 'top-level' ? 'top level' : `${shortened(frame.function, MOST_NAME)}()`;
    const drawn = blankDrawn(frameBoxId(frame), title, 'stack');
    const isNew = depth === draft.snapshot.frameCount - 1 && effects.some(({ kind }) => kind === 'call');
    const details = [`call ${depth + 1} of ${draft.snapshot.frameCount}, now at line ${frame.at.line}`];
    Object.assign(drawn.box, { details, place: frame.at, isChanged: isNew || undefined });
    if (depth === 2 && draft.options.unfolded?.includes(FRAMES_KEY))
      drawn.box.fold = { key: FRAMES_KEY, isFolded: false };
    for (const thing of variables) drawVariable(draft, drawn, thing);
    column.push(drawn);
  }
  if (result) column.push(drawResult(draft, result));
  const loose = things.filter(({ block, isHidden }) => block?.region === 'stack' && !isHidden);
  column.push(...loose.map((thing) => drawLooseLocal(draft, thing)));
  for (const drawn of column) drawn.isInColumn = true;
  return column;
}

function drawVariable(draft: Draft, drawn: Drawn, thing: Thing): void {
  const { variable, frame, root } = thing;
  if (thing.isHidden || !variable) return void draft.homes.set(root, { drawn });
  const key = variableKey(variable, frame);
  if (standsBeside(thing)) {
    const cell = { ...noteCell(variable.name, 'see right', 'row'), variable: key };
    return drawn.sheet.add([cell], ROW_HEIGHT);
  }
  const pen = { draft, drawn, thing, isInColumn: true };
  root.label = shortened(variable.owner ? `${variable.name} in ${variable.owner}` : variable.name, MOST_NAME);
  drawPart(pen, root);
  drawStrays(pen, 8);
  const cell = draft.homes.get(root)?.cell;
  if (cell) cell.variable = key;
  if (draft.snapshot.faultPointer?.block === root.at.block) drawn.box.isFaulty = true;
}

function drawFoldedFrames(draft: Draft, count: number, things: Thing[]): Drawn {
  const drawn = blankDrawn('folded-frames', counted(count, 'more call'), 'stack');
  const details = [`${drawn.box.title}, folded. Click to open.`];
  Object.assign(drawn.box, { fold: { key: FRAMES_KEY, isFolded: true }, details });
  for (const { block, isHidden, root } of things) if (block && isHidden) draft.homes.set(root, { drawn });
  return drawn;
}

function drawResult(draft: Draft, { function: name, thing }: NonNullable<Survey['result']>): Drawn {
  const drawn = blankDrawn(thing.id, `${shortened(name, MOST_NAME)}() returned`, 'stack');
  drawn.box.titleHeight = 0;
  drawn.box.details = [`what ${name}() has just returned`];
  const cell = cellOf({ draft, drawn, thing, isInColumn: true }, thing.root, 'row', '↩ returned');
  drawn.sheet.add([cell], ROW_HEIGHT);
  return drawn;
}

/** A local whose scope is over, a compound literal, or what `alloca` gave. */
function drawLooseLocal(draft: Draft, thing: Thing): Drawn {
  const drawn = drawnFor(draft, thing);
  const pen = { draft, drawn, thing, isInColumn: true };
  const { root, block } = thing;
  if (block?.state === 'ended') {
    drawn.box.title = shortened(`${drawn.box.typeName}${block.owner ? ` of ${block.owner}()` : ''}`, MOST_NAME);
    drawn.sheet.add([noteCell('scope', drawn.box.fate ?? 'ended', 'row', '')], ROW_HEIGHT);
  } else if (isCompound(root)) drawInside(pen, root);
  else drawn.sheet.add([cellOf(pen, root, 'row', '')], ROW_HEIGHT);
  drawStrays(pen);
  draft.homes.set(root, { ...(isScalar(root.type) ? draft.homes.get(root) : {}), drawn, isWhole: true });
  return drawn;
}
