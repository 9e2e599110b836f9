import type { Finding } from '../../trace/report';
import type { Run } from '../../trace/run';

/** What a run fails with: its first finding, except that a crash goes before the leaks on the way to it. */
export function faultOf(run: Run): Finding | undefined {
  const findings = run.findings().filter(({ kind }) => kind !== 'compile-warning');
  return findings.find(({ kind }) => kind !== 'leak' || run.status === 'exited') ?? findings[0];
}
