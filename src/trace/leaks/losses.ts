// When and where each leaked block was lost, gathered by line.
import type { Cause } from '../../findings/leaks';
import { sharedPlace } from '../../findings/places';
import type { Site } from '../../machine/bytecode/bytecode';
import type { LostGroup, Moment } from '../snapshot';

/** One moment at which blocks were lost: `root` lost its last pointer, and the others hung from it. */
export interface Loss {
  readonly step: number;
  readonly cause: Cause;
  /** Innermost first. */
  readonly stack: Site[];
  /** The step that called the function in which it happened. */
  readonly calledAtStep: number;
  readonly root: number;
  readonly count: number;
}

/** What one line lost, earliest first. */
export interface LineLosses {
  readonly site: Site;
  readonly blocks: number[];
  /** For each block: the step that lost it, and the bytes lost up to and with it. */
  readonly steps: number[];
  readonly bytes: number[];
  /** The biggest loss of the first step, which the finding tells of. */
  first: Loss;
  /** How many steps lost something. */
  times: number;
}

export class Losses {
  constructor(
    readonly lines: LineLosses[] = [],
    readonly momentOf: (block: number) => Moment | undefined = () => undefined,
  ) {}

  groupsBefore(step: number): LostGroup[] {
    return this.lines.flatMap(({ site, blocks, steps, bytes }) => {
      const blockCount = steps.findLastIndex((lostAt) => lostAt < step) + 1;
      if (blockCount === 0) return [];
      const lost = blockCount === blocks.length ? blocks : blocks.slice(0, blockCount);
      return [{ at: sharedPlace(site.span), blockCount, bytes: bytes[blockCount - 1], blocks: lost }];
    });
  }
}
