// Places a box and all that hangs from it, within a width. Each shape lays out its own nodes.
import type { Draft, Drawn } from '../boxes/draft';
import type { Branch } from '../links/forest';
import type { MemoryObject } from '../survey/memory-object';
import { bottomOf, type Figure, GAP, moved, movedToOrigin, type Placed, rightOf } from './figure';
import { boundsOf } from './geometry';

/** A box with the room that it keeps around itself. */
export function placeFor({ box, margin }: Drawn): Placed {
  return { id: box.id, x: 0, y: 0, width: margin.left + box.width + margin.right, height: box.height + margin.bottom };
}

/** With less than this beside a box, what it holds goes beneath it. */
const LEAST_ROOM_BESIDE = 90;

export class Arranger {
  private readonly known = new Map<string, Figure>();

  constructor(
    private readonly beside: ReadonlyMap<MemoryObject, Drawn>,
    private readonly homes: Draft['homes'],
  ) {}

  drawnOf({ object }: Branch): Drawn {
    const drawn = this.beside.get(object);
    if (!drawn) throw new Error(`${object.id} has no box`);
    return drawn;
  }

  /** Its top left corner is at the origin. Holders try more than one width, so each answer is kept. */
  figureOf(branch: Branch, room: number): Figure {
    if (branch.held.length === 0 && !branch.role) return [placeFor(this.drawnOf(branch))];
    const key = `${branch.object.id} ${room}`;
    const figure = this.known.get(key) ?? this.layOut(branch, room);
    this.known.set(key, figure);
    return figure.map((place) => ({ ...place }));
  }

  private layOut(branch: Branch, room: number): Figure {
    if (branch.role) return movedToOrigin(branch.role.shape.layOut(branch, this, room));
    return this.drawnOf(branch).isColumn || this.isHandleBeside(branch, room)
      ? this.withBeside(branch, room)
      : this.withBelow(branch, branch.held, room);
  }

  /** Nothing, if it does not fit. */
  figureBeside(branch: Branch, room: number): Figure | undefined {
    const figure = room < LEAST_ROOM_BESIDE ? undefined : this.figureOf(branch, room);
    return figure && rightOf(figure) <= room ? figure : undefined;
  }

  /** A handle whose last field leads to an array stands at its left, as long as nothing has to wrap for that. */
  private isHandleBeside(branch: Branch, room: number): boolean {
    const [held, another] = branch.held;
    const drawn = this.drawnOf(branch);
    const cell = held?.link && !held.role && !another ? this.homes.get(held.link.part)?.cell : undefined;
    if (!cell || drawn.isPool || cell.x + cell.width < drawn.box.width - 1) return false;
    return placeFor(drawn).width + GAP.across + rightOf(this.figureOf(held, room)) <= room;
  }

  /** What a box holds stands to its right, each as level with its pointer as those above it allow. */
  withBeside(branch: Branch, room: number): Figure {
    const figure = [placeFor(this.drawnOf(branch))];
    const left = figure[0].width + GAP.across;
    if (branch.held.length === 0) return figure;
    const inners = branch.held.map((held) => this.figureBeside(held, room - left));
    if (!inners.every((inner) => inner !== undefined)) return this.withBelow(branch, branch.held, room);
    let bottom = -Infinity;
    inners.forEach((inner, index) => {
      const held = branch.held[index];
      const gap = this.drawnOf(held).nameplate ? GAP.row : GAP.tight;
      figure.push(...moved(inner, left, Math.max(this.levelWithPointer(held), bottom + gap)));
      bottom = bottomOf(inner);
    });
    return figure;
  }

  /** Where the top of a box goes for the arrow from its holder to reach it straight. */
  levelWithPointer(held: Branch): number {
    const cell = held.link && this.homes.get(held.link.part)?.cell;
    const { height, titleHeight } = this.drawnOf(held).box;
    return cell ? Math.max(0, Math.round(cell.y + cell.height / 2 - (titleHeight || Math.min(height, 36)) / 2)) : 0;
  }

  /** These stand beneath the box, side by side as far as they fit, the first under its pointer if it can. */
  withBelow(branch: Branch, below: Branch[], room: number): Figure {
    const drawn = this.drawnOf(branch);
    const own = placeFor(drawn);
    if (below.length === 0) return [own];
    const inners = below.map((held) => this.figureOf(held, room));
    const rest = shelved(inners, room);
    const home = below[0].link && this.homes.get(below[0].link.part);
    const source = home?.cell && home.drawn === drawn ? drawn.margin.left + home.cell.x + home.cell.width / 2 : 0;
    const isSmall = inners.length === 1 && inners[0].length === 1 && inners[0][0].width < room / 2;
    const x = isSmall ? Math.min(source - Math.min(inners[0][0].width / 2, 20), room - rightOf(rest)) : 0;
    const isClose = branch.role !== undefined && !below.some((held) => this.drawnOf(held).nameplate);
    return [own, ...moved(rest, Math.max(0, Math.round(x)), own.height + (isClose ? GAP.down : GAP.cluster))];
  }
}

/** Figures side by side, in as many lines as they need. */
export function shelved(figures: Figure[], room: number, gap = GAP.across): Figure {
  const all: Figure = [];
  let [left, top] = [0, 0];
  for (const figure of figures) {
    const { x, y, width } = boundsOf(figure);
    if (left > 0 && left + width > room) [left, top] = [0, bottomOf(all) + GAP.cluster];
    all.push(...moved(figure, left - x, top - y));
    left += width + gap;
  }
  return all;
}
