// Turns what went wrong in a machine into a finding. The machine must still stand where it went wrong.
import { type Span, placeOf } from '../lang/source';
import type { Expression } from '../lang/tree';
import { sizeOf } from '../lang/types';
import type { Site } from '../machine/bytecode/bytecode';
import type { Machine } from '../machine/machine';
import type { MachineProblem, RunProblem } from '../machine/problems';
import { Entry } from '../memory/blocks';
import type { Pointer } from '../memory/pointer';
import { counted } from '../text/english';
import type { Finding } from '../trace/report';
import { factsOf, lifeOf } from './block-facts';
import { describeInnerIndex } from './bounds';
import { withEvidence } from './evidence';
import { type Wording, findingAt } from './finding';
import { describeRefusal } from './memory-faults';
import { quote } from './phrases';
import { stackOf, userFrames, userSite } from './places';
import { suspectOf } from './suspect';

const NEARBY_CALLS = 8;

export function findingFor(
  machine: Machine,
  problem: RunProblem,
  severity: Finding['severity'],
  step: number,
): Finding {
  const sites = userFrames(machine).map((frame) => frame.site);
  const blamed = problem.type === 'stack-overflow' ? blameOverflow(machine, problem, sites) : { problem };
  const site = problem.type === 'no-result' ? problem.use : (blamed.site ?? userSite(machine));
  const wording = wordingFor(machine, site, blamed.problem);
  const stack = stackOf(sites.slice(Math.max(0, sites.indexOf(site))));
  const finding = findingAt(blamed.span ?? site.span, { ...wording, severity }, step, stack);
  return withEvidence(finding, { type: 'fault', site, problem: blamed.problem });
}

/** In a recursion the call is to blame, even where it is one of the callee's variables that no longer fits. */
function blameOverflow(
  machine: Machine,
  problem: MachineProblem & { type: 'stack-overflow' },
  sites: Site[],
): { problem: RunProblem; site?: Site; span?: Span } {
  const callers = problem.callee ? sites : sites.slice(1);
  const routine = problem.callee ?? machine.site.routine;
  const isRecursion = problem.bytes >= 0 && callers.some((caller) => caller.routine === routine);
  if (problem.variable && !isRecursion) return { problem, span: problem.variable.span };
  // A helper that the recursion calls may be the one that no longer fits.
  const recursive = callers.slice(0, NEARBY_CALLS).find((call, index) => callers.indexOf(call, index + 1) >= 0);
  return { problem: { ...problem, variable: undefined, callee: recursive?.routine }, site: recursive ?? callers[0] };
}

/** The pointer that the problem came through. */
export function pointerOf(problem: RunProblem | undefined): Pointer | undefined {
  if (problem?.type === 'field-index') return problem.array;
  return problem && 'pointer' in problem ? problem.pointer : undefined;
}

/** Warnings with the same cause are one finding: an unset variable, or the blocks of one allocation, wherever read. */
export function causeOf(machine: Machine, problem: RunProblem): unknown {
  if (problem.type === 'unset-variable') return problem.slot;
  if (problem.type === 'no-result') return problem.isPassedOn ? problem.routine.symbol : problem.routine;
  const { blocks } = machine.memory.space;
  const entry = problem.type === 'memory' ? blocks.find(problem.pointer.block) : -1;
  return entry < 0 ? machine.site : blocks.entries[entry + Entry.Origin];
}

export function stepLimitFinding(machine: Machine, maxSteps: number): Finding {
  const wording: Wording = {
    kind: 'limit',
    message: `the program is still running after ${counted(maxSteps, 'step')}`,
    help: 'look for a loop that never ends; if it only needs longer, raise the step limit with --max-steps or the setting pointerscope.maxSteps',
  };
  const stack = stackOf(userFrames(machine).map((frame) => frame.site));
  return findingAt(userSite(machine).step.span, wording, machine.processor.step + 1, stack);
}

function wordingFor(machine: Machine, site: Site, problem: RunProblem): Wording {
  const text = quote(site.span);
  switch (problem.type) {
    case 'memory':
      return describeRefusal(machine, suspectOf(machine, site, problem));
    case 'stated': {
      const { kind, message, help, pointer } = problem;
      return { kind, message, help, ...lifeOf(pointer && factsOf(machine, pointer.block)) };
    }
    case 'unset-variable': {
      const { name, type, span } = problem.slot.variable;
      const example = `${name} = ${type.kind === 'pointer' ? 'NULL' : '0'}`;
      return {
        kind: 'uninitialized-read',
        message: `${name} is read before anything was stored in it`,
        notes: [{ message: `${name} is declared here, with no value`, at: placeOf(span) }],
        help: isScanTarget(site)
          ? `scanf needs to know where to store the value: write &${name}`
          : `a local starts with whatever was on the stack: give it a value first, such as ${example}`,
      };
    }
    case 'no-result': {
      const { name, definition } = problem.routine.symbol;
      const end = machine.site.routine === problem.routine ? machine.site.step.span : definition?.body.end;
      return {
        kind: problem.isPassedOn ? 'compile-warning' : 'uninitialized-read',
        message: `the result of ${text} is used, but ${name}() returned nothing${problem.isPassedOn ? '; it gets a value from the last statement in there only by luck' : ''}`,
        notes: end && [
          { message: `${name}() ends here without a value`, at: placeOf(end), step: machine.processor.step },
        ],
        help: `every path through ${name}() needs a return with a value, also one that only calls ${name}() again`,
      };
    }
    case 'division':
      return division(site, problem.isOverflow);
    case 'field-index':
      return {
        ...lifeOf(factsOf(machine, problem.array.block)),
        kind: 'out-of-bounds',
        ...describeInnerIndex(site, problem),
      };
    case 'missing-argument':
      return {
        kind: 'out-of-bounds',
        message: `${text} reads an argument that the caller did not pass`,
        help: 'check the count, or the end marker, that tells this function when to stop',
      };
    case 'stack-overflow':
      return stackOverflow(machine, text, problem);
  }
}

/** A number that is passed to `scanf` where its address is meant. */
function isScanTarget({ step, detail: { expression } }: Site): boolean {
  if (!expression || expression.type.kind === 'pointer') return false;
  const before = step.span.file.text.slice(step.span.start, expression.span.start);
  const after = step.span.file.text.slice(expression.span.end, step.span.end);
  return /scanf(_s)?\s*\([^()]*",([^()]*,)?\s*$/.test(before) && /^\s*[,)]/.test(after);
}

export function divisorOf(division: Expression | undefined): Expression | undefined {
  return division?.kind === 'arithmetic' ? division.right : division?.kind === 'update' ? division.value : undefined;
}

function division({ span, detail: { expression } }: Site, isOverflow: boolean): Wording {
  const kind = 'division-by-zero';
  if (isOverflow) {
    const message = `${quote(span)} divides the lowest number of its type by -1, which traps just as dividing by zero does`;
    return { kind, message, help: 'the result does not fit its type: use a wider one' };
  }
  const right = divisorOf(expression);
  const divisor = right ? quote(right.span) : 'the divisor';
  const message = divisor === '0' ? `${quote(span)} divides by 0` : `${quote(span)} divides by ${divisor}, which is 0`;
  return { kind, message, help: divisor === '0' ? undefined : `test ${divisor} for 0 first` };
}

function stackOverflow(machine: Machine, text: string, problem: MachineProblem & { type: 'stack-overflow' }): Wording {
  const kind = 'stack-overflow';
  const { variable, bytes, callee } = problem;
  if (variable && bytes < 0) {
    return {
      kind,
      message: `${variable.name} is given a negative length`,
      help: 'check the length before the array is declared',
    };
  }
  if (variable) {
    const message = `${variable.name} needs ${counted(bytes || sizeOf(variable.type), 'byte')}, which is more than is left of the 8 MB stack`;
    return { kind, message, help: `allocate ${variable.name} with malloc, or make it static` };
  }
  const name = (callee ?? machine.site.routine).symbol.name;
  return {
    kind,
    message: `${text} does not fit on the 8 MB stack, which already holds ${counted(machine.processor.depth, 'call')}`,
    help: `check that ${name}() has a base case and that each call gets nearer to it; a cycle in the links also makes a recursion endless`,
  };
}
