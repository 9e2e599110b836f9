// Where boxes stand depends on the steps before, yet a step must look the same however it was reached. So the run is
// cut into chapters, and each is always arranged forward from the same first step. That step lies some way before the
// chapter, so that by its start the picture has been tidied to what the last chapter ended with.
import type { Run } from '../../trace/run';
import type { Snapshot } from '../../trace/snapshot';
import { drawDiagram } from '../diagram';
import type { Diagram } from '../diagram';
import type { ViewOptions } from '../scene';
import { MOST_UNFOLDED_BLOCKS } from '../survey/surveyor';
import { arrange } from './arrangement';
import type { Arrangement } from './arrangement';

/** A jump has to arrange its chapter up to the step, so the more boxes there are, the shorter are the chapters. */
const CHAPTERS = [
  { mostBlocks: 20, length: 384, lead: 96 },
  { mostBlocks: 64, length: 96, lead: 32 },
  { mostBlocks: Infinity, length: 16, lead: 0 },
];
const MOST_REMEMBERED_CHAPTERS = 6;
/** How far back a chapter looks for the start of the call that is at work. */
const MOST_STEPS_TO_CALL = 20_000;

const startOf = (step: number, length: number): number => step - ((step - 1) % length);

export interface Staged {
  snapshot: Snapshot;
  diagram: Diagram;
  arrangement: Arrangement;
}

export class History {
  /** The arrangements of each chapter so far, by its first step. */
  private readonly chapters = new Map<string, Arrangement[]>();
  private census?: { step: number; blocks: number };

  constructor(
    private readonly run: Run,
    private readonly options: ViewOptions,
  ) {}

  stage(step: number): Staged {
    const target = Math.max(1, Math.min(Math.floor(step) || 1, this.run.lastStep));
    const { length, lead } = this.chapterKindAt(target);
    const first = Math.max(1, startOf(target, length) - lead);
    const arrangements = this.chapter(`${length}:${first}`);
    const index = target - first;
    if (arrangements.length === 0) arrangements.push(this.open(first));
    for (let next = arrangements.length; next < index; next++) {
      arrangements.push(this.follow(arrangements[next - 1], this.run.snapshotAt(first + next)));
    }
    const snapshot = this.run.snapshotAt(target);
    const diagram = this.draw(snapshot);
    arrangements[index] ??= arrange(arrangements[index - 1], diagram, snapshot);
    return { snapshot, diagram, arrangement: arrangements[index] };
  }

  /** Judged where the shortest chapter would start, so that a large run is only ever moved forward from there. */
  private chapterKindAt(step: number): (typeof CHAPTERS)[number] {
    const shortest = CHAPTERS[CHAPTERS.length - 1];
    const start = startOf(step, shortest.length);
    if (this.census?.step !== start) this.census = { step: start, blocks: this.run.snapshotAt(start).heap.liveBlocks };
    const { blocks } = this.census;
    return CHAPTERS.find(({ mostBlocks }) => blocks <= mostBlocks) ?? shortest;
  }

  private draw(snapshot: Snapshot): Diagram {
    return drawDiagram(snapshot, this.options, this.run.allocationRequests === 0);
  }

  private chapter(key: string): Arrangement[] {
    const arrangements = this.chapters.get(key) ?? [];
    this.chapters.delete(key);
    this.chapters.set(key, arrangements);
    const [oldest] = this.chapters.keys();
    if (this.chapters.size > MOST_REMEMBERED_CHAPTERS) this.chapters.delete(oldest);
    return arrangements;
  }

  private follow(before: Arrangement | undefined, snapshot: Snapshot): Arrangement {
    return arrange(before, this.draw(snapshot), snapshot);
  }

  /** A call that only relinks or frees may outlast the lead; the nodes then stand where that call found them. */
  private open(step: number): Arrangement {
    const snapshot = this.run.snapshotAt(step);
    const fresh = this.follow(undefined, snapshot);
    const call = fresh.calls.find((outer) => outer.function === fresh.calls.at(-1)?.function);
    const entry = call && call.depth > 0 ? snapshot.frame(call.depth).calledAtStep + 1 : step;
    if (entry >= step || step - entry > MOST_STEPS_TO_CALL || snapshot.heap.liveBlocks > MOST_UNFOLDED_BLOCKS)
      return fresh;
    const atEntry = this.follow(undefined, this.run.snapshotAt(entry));
    const hasNewcomers = fresh.figure.some(({ id }) => !atEntry.tidied.has(id));
    return hasNewcomers ? fresh : this.follow(atEntry, this.run.snapshotAt(step));
  }
}
