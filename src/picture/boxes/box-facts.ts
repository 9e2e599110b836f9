// What a box says about its object: title, state, hover and click.
import { flexibleField, isByte } from '../../lang/type-questions';
import { sizeOf } from '../../lang/types';
import { counted, shortened } from '../../text/english';
import { nameOf } from '../../text/paths';
import type { BlockView, Moment } from '../../trace/snapshot';
import type { Box } from '../scene';
import { isGone } from '../survey/memory-object';
import type { MemoryObject } from '../survey/memory-object';
import { shortTypeName, spelled } from '../survey/struct-types';
import type { Draft, Drawn } from './draft';
import { Sheet, textWidth, TITLE_HEIGHT } from './sheet';

const MOST_TITLE = 32;

/** Every field is there from the start, as boxes of one shape are much faster to work on. */
export function blankDrawn(id: string, title: string, region: Box['region']): Drawn {
  const box: Box = {
    id,
    title,
    titleHeight: TITLE_HEIGHT,
    region,
    state: 'live',
    inside: undefined,
    x: 0,
    y: 0,
    width: 0,
    height: 0,
    cells: [],
    look: undefined,
    marks: undefined,
    compact: undefined,
    forms: undefined,
    isChanged: undefined,
    isFaulty: undefined,
    fold: undefined,
    block: undefined,
    typeName: undefined,
    number: undefined,
    fate: undefined,
    details: [],
    place: undefined,
  };
  return { box, sheet: new Sheet(), inner: [], margin: { left: 0, right: 0, bottom: 0 } };
}

export function widthNeeded({ box, sheet }: Drawn): number {
  return Math.ceil(Math.max(sheet.width, box.titleHeight > 0 ? textWidth(box.title) : 0));
}

export function finish(drawn: Drawn, width = widthNeeded(drawn)): void {
  const { box, sheet, margin } = drawn;
  const { cells, height } = sheet.finish(width, box.titleHeight);
  margin.bottom = sheet.lastGap;
  box.cells = cells;
  box.width = width;
  box.height = height;
}

function regionOf({ block, frame, folded }: MemoryObject): Box['region'] {
  if (folded || block?.region === 'break') return 'heap';
  if (block?.region === 'heap' || block?.region === 'literal' || block?.region === 'stack') return block.region;
  return frame ? 'stack' : 'global';
}

function typeTitle({ root, block, variable }: MemoryObject): string {
  if (block?.region === 'break') return 'sbrk region';
  if (block?.state === 'ended') return block.name ?? 'a local';
  const isUntyped = block && block.type === undefined && root.type.kind === 'array' && isByte(root.type.element);
  const isBytes =
    root.type.kind === 'void' || (root.kind === 'pool' && !variable) || (isUntyped && root.kind !== 'text');
  const name = variable?.name ?? (block?.region === 'heap' ? undefined : block?.name);
  const type = isBytes ? counted(root.size, 'byte') : shortTypeName(variable?.type ?? root.type);
  return shortened(name === undefined ? type : `${name}: ${type}`, MOST_TITLE);
}

function fateOf({ state, freed, lost }: BlockView): string | undefined {
  const on = (word: string, moment?: Moment): string => (moment ? `${word}, line ${moment.at.line}` : word);
  if (state !== 'live') return on(state, freed);
  return lost && on('leaked', lost);
}

function detailsOf({ snapshot }: Draft, { root, block, variable, frame }: MemoryObject): string[] {
  const where = ({ at }: Pick<Moment, 'at'>): string => `${nameOf(at.file)}:${at.line}`;
  const type = root.type.kind === 'void' ? '' : `${spelled(root.type)}, `;
  const lines = [`${type}${counted(root.size, 'byte')} at ${snapshot.addressText(root.at)}`];
  const needed = flexibleField(root.type)?.offset ?? sizeOf(root.type);
  if (root.kind === 'record' && needed > root.size) lines.push(`too small: its type needs ${counted(needed, 'byte')}`);
  if (variable)
    lines.push(`${frame ? `local of ${frame.function}()` : 'global'}, ${where({ at: variable.declaredAt })}`);
  if (block?.region === 'literal') lines.push('a literal, which is read-only');
  if (block?.region === 'heap' && block.allocated) lines.push(`allocated at ${where(block.allocated)}`);
  if (block?.freed) lines.push(`${block.state === 'ended' ? 'its scope ended' : 'freed'} at ${where(block.freed)}`);
  if (block?.lost) lines.push(`lost at ${where(block.lost)}`);
  return lines;
}

/** A box for an object of its own, with no cells yet. */
export function drawnFor(draft: Draft, object: MemoryObject): Drawn {
  const { snapshot, options } = draft;
  const { block, root, variable } = object;
  const typeName = typeTitle(object);
  const fate = block && fateOf(block);
  const ghostTitle = block?.state === 'ended' ? `${typeName} ${fate}` : fate;
  const size = options.showSizes ? ` (${root.size} B)` : '';
  const address = options.showAddresses ? ` @${snapshot.addressText(root.at)}` : '';
  const drawn = blankDrawn(
    object.id,
    `${(isGone(object) && ghostTitle) || typeName}${size}${address}`,
    regionOf(object),
  );
  const id = root.at.block;
  const isTouched = snapshot.previous?.effects.some((effect) =>
    effect.kind === 'caption' ? effect.focus?.block === id : 'block' in effect && effect.block === id,
  );
  const { box } = drawn;
  box.state = isGone(object) ? 'freed' : block?.lost ? 'leaked' : 'live';
  box.typeName = typeName;
  box.fate = fate;
  box.number = block?.region === 'heap' ? block.allocated?.step : undefined;
  box.block = id;
  box.isChanged = isTouched || undefined;
  box.isFaulty = snapshot.faultPointer?.block === id || undefined;
  box.details = detailsOf(draft, object);
  box.place = (block?.freed ?? block?.allocated)?.at ?? variable?.declaredAt;
  return drawn;
}
