// Walks from the variables along the pointers and reads what it meets, within a budget, so big structures fold.
import { isByte, looksAlike, targetOf } from '../../lang/type-questions';
import { CHAR, arrayOf, isScalar, sizeOf, VOID } from '../../lang/types';
import type { BlockView, Frame, Pointer, Snapshot, Type, VariableView } from '../../trace/snapshot';
import type { Code } from '../code/code';
import type { ViewOptions } from '../scene';
import { FRAMES_KEY, shownFrames } from './frames';
import { markIdle } from './idle';
import { connect } from './linking';
import { Markers } from './markers';
import { blockKey, isGone, variableKey } from './memory-object';
import type { ShownFrame, Survey, MemoryObject } from './memory-object';
import { leavesOf, unreadPart } from './part';
import type { Scalar } from './part';
import { readContents } from './reading/block-contents';
import type { Sighting } from './reading/block-contents';
import { spelled } from './struct-types';

/** Up to this many blocks, nothing folds by itself. */
export const MOST_UNFOLDED_BLOCKS = 256;
/** How many blocks a variable, a lost group or an opened fold may bring into a folded picture. */
const BUDGET = { variable: 15, laterVariable: 4, lostGroup: 12, unfolded: 48, whole: 400 };
const CROWDED = 60;
const MOST_SHOWN_LOST = 48;
const MOST_LOST_GROUPS = 12;
const MOST_SIGHTINGS = 48;
const MOST_TOUCHED = 12;

/** `cut` are blocks to fold for want of room. */
export function survey(snapshot: Snapshot, code: Code, options: ViewOptions, cut: ReadonlySet<number>): Survey {
  const found = new Surveyor(snapshot, code, options, cut).survey();
  if (!options.showFullBoxes) markIdle(snapshot, code, found, new Set(options.opened));
  return found;
}

class Surveyor {
  private readonly objects: MemoryObject[] = [];
  private readonly byBlock = new Map<number, MemoryObject>();
  private readonly sightings = new Map<MemoryObject, Sighting[]>();
  private readonly pointers = new Map<MemoryObject, Scalar[]>();
  private readonly unread = new Set<MemoryObject>();
  private readonly pools = new Set<MemoryObject>();
  private readonly folded: Set<string>;
  private readonly unfolded: Set<string>;
  private readonly hidden: Set<string>;
  private readonly writes: Pointer[];
  private readonly frames: ShownFrame[];
  private readonly markers: Markers;
  private hasFoldedFrames = false;
  private isAnythingLeftOut = false;
  private heapObjects = 0;
  private isSmall = true;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly code: Code,
    options: ViewOptions,
    private readonly cut: ReadonlySet<number>,
  ) {
    this.folded = new Set(options.folded);
    this.unfolded = new Set(options.unfolded);
    this.hidden = new Set(options.hidden);
    const writes = (snapshot.previous?.effects ?? []).flatMap((effect) => (effect.kind === 'write' ? [effect.at] : []));
    this.writes = writes.slice(-MOST_TOUCHED);
    this.frames = shownFrames(snapshot, this.unfolded.has(FRAMES_KEY));
    this.markers = new Markers(snapshot, code, this.frames);
  }

  survey(): Survey {
    const { snapshot, frames, markers } = this;
    this.hasFoldedFrames = frames.length < snapshot.frameCount;
    const variables = [
      ...snapshot.globals.map((variable) => this.addVariable(variable)),
      ...frames.flatMap(({ frame }) => frame.variables.map((variable) => this.addVariable(variable, frame))),
    ];
    const lostCount = snapshot.lost.reduce((sum, group) => sum + group.blocks.length, 0);
    const isSmall = snapshot.heap.liveBlocks - lostCount <= MOST_UNFOLDED_BLOCKS;
    this.isSmall = isSmall;
    const budget = (): number => {
      if (isSmall) return BUDGET.whole - this.heapObjects;
      return this.heapObjects < CROWDED ? BUDGET.variable : BUDGET.laterVariable;
    };
    for (const object of variables) this.explore(object, budget());
    const result = this.addResult();
    if (result) this.explore(result.object, budget());
    if (snapshot.breakBlock !== undefined) this.exploreBlock(snapshot.breakBlock, budget());
    this.exploreLost(lostCount <= MOST_SHOWN_LOST);
    for (const block of this.touchedBlocks()) this.exploreBlock(block, isSmall ? budget() : 1);
    if (isSmall && lostCount <= MOST_SHOWN_LOST && !this.isAnythingLeftOut) this.exploreUnreached();
    const objects = connect(snapshot, this.objects, this.byBlock, this.pointers, this.hidden.size === 0);
    return { frames, objects, result, markers };
  }

  private add(object: Omit<MemoryObject, 'order' | 'links' | 'arrivals'>): MemoryObject {
    const added = { order: this.objects.length, links: [], arrivals: [], ...object };
    this.objects.push(added);
    this.byBlock.set(object.root.at.block, added);
    if (!object.isHidden) this.unread.add(added);
    return added;
  }

  private addVariable(variable: VariableView, frame?: Frame): MemoryObject {
    const isHidden = this.hidden.has(variableKey(variable, frame));
    this.isAnythingLeftOut ||= isHidden;
    const root = unreadPart(variable.location, sizeOf(variable.type), variable.name);
    return this.add({ id: `v${variable.id}`, variable, frame, isHidden, root });
  }

  private addBlock(block: BlockView): MemoryObject {
    const isInFoldedFrame = this.hasFoldedFrames && block.region === 'stack' && block.state === 'live';
    const root = unreadPart({ address: block.address, block: block.id }, block.size);
    if (block.region === 'heap') this.heapObjects += 1;
    return this.add({ id: blockKey(block.id), block, isHidden: isInFoldedFrame, root });
  }

  private addResult(): Survey['result'] {
    const effect = this.snapshot.previous?.effects.findLast((candidate) => candidate.kind === 'return');
    if (!effect?.value || !isScalar(effect.type)) return undefined;
    const { type, value } = effect;
    const pointer = value.kind === 'pointer' ? value.value : undefined;
    const at = { address: 0, block: 0 };
    const root: Scalar = { kind: 'scalar', name: 'returned', label: 'returned', at, size: 0, type, value, pointer };
    const object: MemoryObject = { id: 'result', order: this.objects.length, root, links: [], arrivals: [] };
    this.objects.push(object);
    this.pointers.set(object, pointer ? [root] : []);
    return { function: effect.function, object };
  }

  private touchedBlocks(): number[] {
    const { previous, faultPointer } = this.snapshot;
    const touched = (previous?.effects ?? []).slice(-MOST_TOUCHED).flatMap((effect) => {
      if (effect.kind === 'allocate') return [effect.block];
      if (effect.kind === 'write') return [effect.at.block];
      return effect.kind === 'caption' && effect.focus ? [effect.focus.block] : [];
    });
    const live = touched.filter((id) => {
      const block = id > 0 ? this.snapshot.block(id) : undefined;
      return block?.region === 'heap' && block.state === 'live';
    });
    return faultPointer ? [faultPointer.block, ...live] : live;
  }

  private exploreLost(showsAll: boolean): void {
    const groups = showsAll ? this.snapshot.lost : this.snapshot.lost.slice(-MOST_LOST_GROUPS);
    for (const group of groups) {
      const [first, firstCount] = [this.objects.length, this.heapObjects];
      const left = (): number => (showsAll ? MOST_SHOWN_LOST : BUDGET.lostGroup) - (this.heapObjects - firstCount);
      const most = Math.min(group.blocks.length, MOST_SHOWN_LOST);
      for (let index = 0; index < most && left() > 0; index++) this.exploreBlock(group.blocks[index], left() - 1);
      const members = showsAll ? Array.from(group.blocks, (id) => this.byBlock.get(id)) : this.objects.slice(first);
      for (const object of members) if (object?.block?.lost) object.lostIn = group;
    }
  }

  /** Blocks that only a value in flight, a folded frame or a freed block holds. */
  private exploreUnreached(): void {
    const shown = this.objects.filter(({ block }) => block?.region === 'heap' && block.state === 'live');
    if (shown.length >= this.snapshot.heap.liveBlocks) return;
    for (const { id } of this.snapshot.heapBlocks(BUDGET.whole)) this.exploreBlock(id, BUDGET.whole - this.heapObjects);
  }

  private exploreBlock(id: number, budget: number): void {
    const block = this.byBlock.has(id) ? undefined : this.drawableBlock(id);
    if (block) this.explore(this.addBlock(block), budget);
  }

  /** Functions and streams have nothing to show, so their names stand in the pointer's cell. */
  private drawableBlock(id: number, seenAs?: Type): BlockView | undefined {
    const block = id > 0 ? this.snapshot.block(id) : undefined;
    const isStream = block?.region === 'library' && (!seenAs || /FILE|void/.test(spelled(block.type ?? seenAs)));
    const isOpaque = block?.region === 'function' || isStream;
    return isOpaque ? undefined : block;
  }

  private explore(start: MemoryObject, budget: number): void {
    const queue = [start];
    let left = budget;
    for (const object of queue) {
      if (this.unread.delete(object)) this.read(object);
      this.findContainer(object, queue);
      const isFolded = this.folded.has(object.id);
      const opened = this.unfolded.has(object.id);
      for (const part of this.pointers.get(object) ?? []) {
        const pointer = part.pointer as Pointer;
        const type = targetOf(part.type) ?? VOID;
        let target = this.byBlock.get(pointer.block);
        if (!target) {
          const block = this.drawableBlock(pointer.block, type);
          if (!block) continue;
          const isFree = block.region !== 'heap' || isByte(block.type ?? type) || block.state !== 'live';
          const isHeldByVariable = part === object.root && object.block === undefined;
          if (!isFree && !isHeldByVariable && (isFolded || this.cut.has(block.id) || (left <= 0 && !opened))) {
            this.isAnythingLeftOut = true;
            continue;
          }
          target = this.addBlock(block);
          this.sight(target, pointer, type, false);
          if (opened && !isFree && left <= 0) {
            this.explore(target, Math.floor(BUDGET.unfolded / (this.pointers.get(object)?.length ?? 1)));
            continue;
          }
          if (!isFree) left -= 1;
          queue.push(target);
        } else if (this.sight(target, pointer, type, target === object)) queue.push(target);
      }
    }
  }

  private findContainer(object: MemoryObject, queue: MemoryObject[]): void {
    const parent = object.container ? undefined : object.block?.parent;
    const block = parent === undefined ? undefined : this.snapshot.block(parent);
    if (!block) return;
    object.container = this.byBlock.get(block.id) ?? this.addBlock(block);
    if (this.pools.has(object.container)) return;
    this.pools.add(object.container);
    this.unread.add(object.container);
    queue.push(object.container);
  }

  /** Notes where a pointer lands. Returns true if the target was read before and may now look different. */
  private sight(target: MemoryObject, pointer: Pointer, type: Type, isOwn: boolean): boolean {
    const offset = pointer.address - target.root.at.address;
    const known = this.sightings.get(target) ?? [];
    const isKnown = known.some((other) => other.offset === offset && looksAlike(other.type, type));
    if (isKnown || known.length >= MOST_SIGHTINGS || target.isHidden) return false;
    this.sightings.set(target, [...known, { offset, type, isOwn }]);
    if (this.unread.has(target) || target.root.kind === 'scalar') return false;
    this.unread.add(target);
    return true;
  }

  private read(object: MemoryObject): void {
    const { block, variable } = object;
    if (block?.state === 'ended') return;
    const { at: start } = object.root;
    const size = block?.size ?? object.root.size;
    const isDeclared = block === undefined || (block.type !== undefined && sizeOf(block.type) === size);
    const isLiteral = block?.region === 'literal' && block.type === undefined;
    object.root = readContents({
      snapshot: this.snapshot,
      code: this.code,
      markers: this.markers,
      name: variable?.name ?? '',
      start,
      size,
      type: variable?.type ?? (isLiteral ? arrayOf(CHAR, size) : block?.type),
      isDeclared: isLiteral || (isDeclared && block?.region !== 'heap' && block?.region !== 'break'),
      isPool: block?.region === 'break' || this.pools.has(object),
      isFaulty: this.snapshot.faultPointer?.block === start.block && !isGone(object) && block?.region !== 'literal',
      isCrowded: !this.isSmall,
      arrivals: this.sightings.get(object) ?? [],
      written: this.writes.filter((at) => at.block === start.block).map((at) => at.address),
      unfolded: this.unfolded,
    });
    // A pointer inside a freed block leads nowhere.
    const leaves = isGone(object) ? [] : leavesOf(object.root);
    const pointers = leaves.filter((leaf): leaf is Scalar => leaf.kind === 'scalar' && Boolean(leaf.pointer?.block));
    this.pointers.set(object, pointers);
    this.isAnythingLeftOut ||= leaves.some((leaf) => leaf.kind === 'stretch' && leaf.foldKey && !isByte(leaf.type));
  }
}
