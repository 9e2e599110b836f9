// Why the debugger stands at a step, in words.
import type { Finding } from '../../trace/report';
import type { Run } from '../../trace/run';
import type { Breakpoint } from '../breakpoints/breakpoints';
import type { MoveResult, MoveRequest } from './move';

/** What the user types in the console to end the program's input. */
export const END_OF_INPUT = 'EOF';

export const WAITING_FOR_INPUT = 'Waiting for input';

export interface Stop {
  /** As the protocol names them. */
  reason: 'entry' | 'step' | 'goto' | 'pause' | 'exception' | 'breakpoint' | 'function breakpoint' | 'data breakpoint';
  description?: string;
  /** For the console. */
  advice?: string;
  finding?: Finding;
  breakpoints?: Breakpoint[];
  /** The panel or an edit led here, so the user's attention is elsewhere. */
  isHostsMove?: boolean;
}

/** The error that ended the run, if one did. */
export function errorOf(run: Run): Finding | undefined {
  const hasFailed = run.status === 'faulted' || (run.status === 'limit' && !run.isAtStepLimit);
  return hasFailed ? run.findings().findLast(({ severity }) => severity === 'error') : undefined;
}

/** A call starts by building its arguments, but it is its function that the user came to see. */
export function entryStep(run: Run): number {
  const entry = run.program?.entry;
  const isCall = entry?.definition?.isTopLevel && !entry.span.file.path.endsWith('.ptr');
  return (isCall ? run.findStep(0, 'forward', ({ depth, isInOperation }) => depth > 1 && !isInOperation) : 1) ?? 1;
}

function stopAtLastStep(run: Run): Stop | undefined {
  const finding = errorOf(run);
  if (finding) return { reason: 'exception', finding, description: finding.message.split(':')[0] };
  if (run.status === 'waiting') {
    const advice = `The program waits for input. Type a line here, or ${END_OF_INPUT} to end the input.`;
    return { reason: 'pause', description: WAITING_FOR_INPUT, advice };
  }
  if (!run.isAtStepLimit) return undefined;
  const advice = `The run has reached its step limit after ${run.lastStep - 1} steps. Continue to go on, or raise maxSteps.`;
  return { reason: 'pause', description: 'Paused at the step limit', advice };
}

function stopAtBreakpoints(run: Run, step: number, breakpoints: Breakpoint[], isForward: boolean): Stop {
  const triggers = breakpoints.map(({ trigger }) => trigger);
  const data = triggers.find((trigger) => trigger.kind === 'data');
  if (!data)
    return { reason: triggers.some(({ kind }) => kind === 'line') ? 'breakpoint' : 'function breakpoint', breakpoints };
  const written = isForward
    ? `was written on line ${run.snapshotAt(step).previous?.at.line}`
    : 'is about to be written';
  return { reason: 'data breakpoint', breakpoints, description: `${data.watched?.label} ${written}` };
}

/** `request` is missing where it was the host that moved. */
export function stopFor(run: Run, result: MoveResult, request: MoveRequest | undefined): Stop {
  const last = result.step === run.lastStep ? stopAtLastStep(run) : undefined;
  if (!request) return { reason: 'goto', description: `Step ${result.step}`, ...last, isHostsMove: true };
  if (last?.finding) return last;
  switch (result.reason) {
    case 'breakpoint':
      return {
        advice: last?.advice,
        ...stopAtBreakpoints(run, result.step, result.breakpoints, request.direction === 'forward'),
      };
    case 'warning':
      return { reason: 'exception', finding: result.finding, description: result.finding.message.split(':')[0] };
    case 'start':
      return request.goalDepth === undefined
        ? { reason: 'entry', description: 'At the start of the run' }
        : { reason: 'step' };
    case 'goal':
      return { reason: 'step', advice: last?.advice };
    default:
      return last ?? { reason: 'pause' };
  }
}
