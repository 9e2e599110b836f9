// Runs a lesson's C to its end, with no input and no files but its own.
import type { Run } from '../../trace/run';
import { startRun } from '../../trace/start';
import { ATTEMPT_FILE, ENTRY_FILE, checkProgramFiles } from './check-program';

export const MOST_STEPS = 1_000_000;

/** An attempt from disk stays bytes, so that the compiler can say what is wrong with a file that is no text. */
export type Source = string | Uint8Array;

/** From its own `main`. */
export function runAlone(program: Source): Run {
  return runToEnd({ [ATTEMPT_FILE]: program }, ATTEMPT_FILE);
}

/** Runs nothing of the attempt, so it needs no `main`. */
export function compileAlone(attempt: Source): Run {
  return runToEnd({ [ATTEMPT_FILE]: attempt }, ATTEMPT_FILE, '0');
}

export function runCheck(attempt: Source, checksSource: string, name: string): Run {
  return runToEnd({ [ATTEMPT_FILE]: attempt, ...checkProgramFiles(checksSource) }, ENTRY_FILE, `${name}()`);
}

function runToEnd(sources: Record<string, Source>, entry: string, call?: string): Run {
  const files = new Map(Object.entries(sources));
  const read = (path: string): Uint8Array | undefined => {
    const source = files.get(path);
    return typeof source === 'string' ? new TextEncoder().encode(source) : source;
  };
  const run = startRun({ paths: [entry], call, inputEnded: true, maxSteps: MOST_STEPS }, { read });
  while (run.status === 'running') run.advance();
  return run;
}
