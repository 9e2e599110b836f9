// A fixer knows one kind of mistake, and proposes edits. Whether one is offered is for a rerun to say.
import type { Mistake } from '../../findings/kinds';
import type { Span } from '../../lang/source';
import type { Failure } from '../failure';
import type { Step } from '../flow/flow';
import type { TextEdit } from './edits';

/** How much speaks for a candidate before it is run. The less, the more its rerun must show. */
export const enum Support {
  /** The run shows this very mistake. */
  Shown,
  /** The run fits this mistake. */
  Likely,
  /** The text allows it. */
  Possible,
}

export interface Candidate {
  /** What to do, as an order: "use < in place of <=". */
  title: string;
  /** What was wrong. It becomes the finding's help, and its cause's line in the trail. */
  why: string;
  edits: TextEdit[];
  cause: Span;
  support: Support;
}

export type Proposal = Candidate & { mistake: Mistake };

export type Fixer = (failure: Failure) => Iterable<Candidate>;

/** The first of these steps for each statement or test. */
export function distinct(steps: Step[]): Step[] {
  const spans = new Set<Span>();
  return steps.filter(({ span }) => !spans.has(span) && spans.add(span));
}

/** The steps that the failure depends on, the nearest first; then the others of their functions, the latest first. */
export function stepsNear({ slice, flow }: Failure): Step[] {
  const symbols = new Set(slice.map(({ call }) => call.symbol));
  return distinct([...slice, ...flow.steps.filter(({ call }) => symbols.has(call.symbol)).reverse()]);
}
