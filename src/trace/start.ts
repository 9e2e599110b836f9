// The engine's front door.
import { findingAt, fromDiagnostic } from '../findings/finding';
import { compile } from '../lang/compile';
import { library } from '../library/description';
import { Fault } from '../memory/fault';
import { core } from '../structures/description';
import { LiveRun } from './live-run';
import { rejectedRun } from './rejected-run';
import type { Host, Run, RunRequest } from './run';

/** Compiles the program. No step runs until `advance` is called. */
export function startRun(request: RunRequest, host: Host): Run {
  const { program, diagnostics } = compile(request, { files: host, library, core });
  const findings = diagnostics.map(fromDiagnostic);
  if (!program) return rejectedRun(findings);
  try {
    return new LiveRun(program, findings, request, host);
  } catch (error) {
    const message = limitBehind(error);
    if (message === undefined) throw error;
    return rejectedRun([...findings, findingAt(program.entry.span, { kind: 'limit', message })]);
  }
}

/** Placing the globals can run out of room, and compiling a very deep expression out of JavaScript's stack. */
function limitBehind(error: unknown): string | undefined {
  if (error instanceof Fault && error.problem.type === 'stated') return error.problem.message;
  return error instanceof RangeError ? 'the program is too large, or nested too deeply, to be compiled' : undefined;
}
