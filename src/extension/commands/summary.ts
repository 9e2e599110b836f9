import { counted } from '../../text/english';
import { nameOf } from '../../text/paths';
import type { Verdict } from '../worker/jobs';

/** A checked run in one sentence. */
export function summarize(title: string, { status, findings, exitCode, steps }: Verdict): string {
  const worst =
    findings.find(({ severity }) => severity === 'error') ??
    findings.findLast(({ kind }) => kind !== 'compile-warning');
  const more = findings.length > 1 ? ` (and ${findings.length - 1} more in Problems)` : '';
  if (status === 'waiting') return `${title} waits for input. Visualize it to type some; Check then uses the same.`;
  if (worst) return `${nameOf(worst.at.file)}:${worst.at.line}: ${worst.message}${more}`;
  const warnings = findings.length > 0 ? `, but ${counted(findings.length, 'compile warning')}` : '';
  return `${title} has no memory errors and no leaks in this run${warnings}. It exited with code ${exitCode} after ${counted(steps, 'step')}.`;
}
