// Where boxes stand depends on the steps before, yet a step must look the same however it was reached. So the run is
// cut into chapters, and each is always arranged forward from the same first step. That step lies some way before the
// chapter, so that by its start the picture has been tidied to what the last chapter ended with.
import { sizeOf } from '../../lang/types';
import type { Run } from '../../trace/run';
import type { Snapshot } from '../../trace/snapshot';
import type { Code } from '../code/code';
import { drawDiagram } from '../diagram';
import type { Diagram } from '../diagram';
import type { ViewOptions } from '../scene';
import { MOST_UNFOLDED_BLOCKS } from '../survey/surveyor';
import { arrange, arrangeLike } from './arrangement';
import type { Arrangement } from './arrangement';

/** A jump has to arrange its chapter up to the step, so the more a step has to draw, the shorter are the chapters. */
const CHAPTERS = {
  light: { length: 384, lead: 96 },
  middling: { length: 96, lead: 32 },
  heavy: { length: 16, lead: 0 },
  /** Each look at a very deep stack has to walk it. */
  deep: { length: 2, lead: 0 },
};
const MOST = { lightBlocks: 20, middlingBlocks: 64, frames: 2000 };
/** A big variable weighs as much as several blocks, up to where it folds. */
const VARIABLE = { bytesPerBlock: 64, mostBytes: 2048 };

type ChapterKind = (typeof CHAPTERS)['light'];

function chapterKindOf(snapshot: Snapshot): ChapterKind {
  if (snapshot.frameCount > MOST.frames) return CHAPTERS.deep;
  const lasting = [...snapshot.globals, ...(snapshot.frameCount > 0 ? snapshot.frame(0).variables : [])];
  const bytes = lasting.reduce((sum, { type }) => sum + Math.min(sizeOf(type), VARIABLE.mostBytes), 0);
  const blocks = Math.max(snapshot.heap.liveBlocks, bytes / VARIABLE.bytesPerBlock);
  return blocks <= MOST.lightBlocks
    ? CHAPTERS.light
    : blocks <= MOST.middlingBlocks
      ? CHAPTERS.middling
      : CHAPTERS.heavy;
}

const MOST_REMEMBERED_CHAPTERS = 8;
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
  private census?: { step: number; kind: ChapterKind };

  constructor(
    private readonly run: Run,
    private readonly code: Code,
    private readonly options: ViewOptions,
  ) {}

  stage(step: number): Staged {
    const { arrangements, first, index } = this.arrangeBefore(step, Infinity);
    const snapshot = this.run.snapshotAt(first + index);
    const diagram = this.draw(snapshot);
    arrangements[index] ??= arrange(arrangements[index - 1], diagram, snapshot);
    return { snapshot, diagram, arrangement: arrangements[index] };
  }

  /** Needs none of the steps before, and so may differ from `stage` in where boxes stand. */
  stageLike(step: number, earlier: Arrangement | undefined): Staged {
    const snapshot = this.run.snapshotAt(step);
    const diagram = this.draw(snapshot);
    return { snapshot, diagram, arrangement: arrangeLike(earlier, diagram, snapshot) };
  }

  /** Does up to `most` steps of the work that `stage` would do first. Returns how many are left. */
  prepare(step: number, most: number): number {
    const { arrangements, index } = this.arrangeBefore(step, most);
    return Math.max(0, index - arrangements.length);
  }

  private arrangeBefore(step: number, most: number): { arrangements: Arrangement[]; first: number; index: number } {
    const target = Math.max(1, Math.min(Math.floor(step) || 1, this.run.lastStep));
    const { length, lead } = this.chapterKindAt(target);
    const first = Math.max(1, startOf(target, length) - lead);
    const arrangements = this.chapter(`${length}:${first}`);
    const index = target - first;
    if (arrangements.length === 0 && most > 0) arrangements.push(this.open(first));
    const end = Math.min(index, arrangements.length + most);
    for (let next = arrangements.length; next < end; next++) {
      arrangements.push(this.follow(arrangements[next - 1], this.run.snapshotAt(first + next)));
    }
    return { arrangements, first, index };
  }

  /** Judged where a heavy chapter would start, so that a large run is only ever moved forward from there. */
  private chapterKindAt(step: number): ChapterKind {
    const start = startOf(step, CHAPTERS.heavy.length);
    if (this.census?.step !== start) this.census = { step: start, kind: chapterKindOf(this.run.snapshotAt(start)) };
    return this.census.kind;
  }

  private draw(snapshot: Snapshot): Diagram {
    return drawDiagram(snapshot, this.code, this.options);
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
