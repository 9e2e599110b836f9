// One finding of a run, with all that is known of how the run came to it.
import { type BlockFacts, factsOf } from '../findings/block-facts';
import type { Evidence } from '../findings/evidence';
import { pointerOf } from '../findings/faults';
import type { Expression } from '../lang/tree';
import type { Machine } from '../machine/machine';
import type { RunProblem } from '../machine/problems';
import type { Finding } from '../trace/report';
import type { Pointer } from '../trace/snapshot';
import { type Path, pathsAt } from './flow/access-paths';
import { type Flow, type Life, type Read, type Step, blockIn, chainOf, passedOn, readOf, sliceOf } from './flow/flow';
import type { Recorder } from './flow/recorder';
import { type Syntax, baseOf } from './syntax';

export type RunEvidence = Exclude<Evidence, { type: 'text' }>;

export interface Failure {
  readonly finding: Finding;
  readonly evidence: RunEvidence;
  readonly problem?: RunProblem;
  readonly syntax: Syntax;
  /** Up to the finding. */
  readonly flow: Flow;
  readonly step: Step;
  /** The access or the call that failed. */
  readonly expression?: Expression;
  /** The reads that the pointer or the unset value went through, the latest first. */
  readonly chain: Read[];
  /** Where it pointed. */
  readonly pointer?: Pointer;
  /** The block that was misused or lost. */
  readonly block?: Life & { id: number; facts: BlockFacts };
  /** The steps that it depends on, the nearest first. */
  readonly slice: Step[];
  pathsAt(step: Step): Path[];
}

/** Each call of `pathsAt` runs the program again up to its step. */
const MOST_REPLAYED_STEPS = 5_000_000;

/** The recorder has just run the finding's step. */
export function failureOf(
  finding: Finding,
  evidence: RunEvidence,
  recorder: Recorder,
  syntax: Syntax,
): Failure | undefined {
  const { machine, flow: all } = recorder;
  const flow = { ...all, steps: [...all.steps], writes: [...all.writes], calls: [...all.calls] };
  const { expression } = evidence.site.detail;
  const own = flow.steps.filter(({ span }) => span === evidence.site.step.span);
  // An unset value may be used long after the step that read it.
  const step =
    (finding.kind === 'uninitialized-read' &&
      own.findLast((each) => readOf(each, expression)?.value.kind === 'unset')) ||
    own.at(-1);
  if (!step) return undefined;
  const problem = evidence.type === 'fault' ? evidence.problem : undefined;
  const pointer = pointerOf(problem);
  const chain = chainOf(guiltyRead(step, expression, problem));
  const id = evidence.type === 'leak' ? evidence.loss.root : pointer?.block;
  const facts = id ? factsOf(machine, id) : undefined;
  const life = (id && flow.lives.get(id)) || {};
  const block = id && facts ? { id, facts, ...life } : undefined;
  const holders = flow.writes.filter(({ value }) => id && blockIn(value) === id).map((write) => write.step);
  const slice = sliceOf(
    [step, life.ended, ...(problem ? [] : holders.slice(-3).reverse()), life.born].filter((each) => !!each),
  );
  return {
    finding,
    evidence,
    problem,
    syntax,
    flow,
    step,
    expression,
    chain,
    pointer,
    block,
    slice,
    pathsAt: remembered(machine),
  };
}

function guiltyRead(step: Step, expression: Expression | undefined, problem: RunProblem | undefined): Read | undefined {
  if (problem?.type === 'unset-variable')
    return step.reads.find(
      ({ expression: read }) => read.kind === 'variable' && read.variable === problem.slot.variable,
    );
  if (!expression || !problem) return undefined;
  const own = readOf(step, expression);
  if (problem.type === 'memory' && problem.kind === 'uninitialized-read' && own) return own;
  if (expression.kind !== 'call' && expression.kind !== 'operation') return passedOn(step, baseOf(expression));
  const given = [...expression.arguments, 'callee' in expression ? expression.callee : undefined];
  const block = pointerOf(problem)?.block ?? 0;
  return given.map((argument) => passedOn(step, argument)).find((read) => blockIn(read?.value) === block);
}

function remembered(machine: Machine): Failure['pathsAt'] {
  const known = new Map<Step, Path[]>();
  let replayed = 0;
  return (step) => {
    if (!known.has(step))
      known.set(step, (replayed += step.number) > MOST_REPLAYED_STEPS ? [] : pathsAt(machine, step));
    return known.get(step) ?? [];
  };
}
