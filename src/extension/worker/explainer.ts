// Follows a run's findings with their trails and fixes, once the user has had the picture.
import type { Finding } from '../../trace/report';
import type { Run } from '../../trace/run';
import type { WorkerHost } from './protocol';
import type { Runner } from './runner';

/** The picture is drawn, laid out for the panel's width and settled first. */
const PAUSE_MILLISECONDS = 200;

export class Explainer {
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly host: WorkerHost) {}

  /** `others` are listed after the run's own findings, as they are. */
  start(runner: Runner, run: Run, others: Finding[]): void {
    this.stop();
    if (!isWorthExplaining(run.findings())) return;
    let told = JSON.stringify(run.findings());
    const tell = (findings: Finding[], isComplete: boolean): boolean => {
      if (this.timer !== timer) return false;
      const text = JSON.stringify(findings);
      if (isComplete || text !== told)
        this.host.publish({
          type: 'findings',
          findings: [...findings, ...others],
          hints: run.report().hints,
          isComplete,
        });
      told = text;
      return true;
    };
    const giveUp = (error: Error): void => {
      const text = `The cause could not be worked out, which is no fault of your program: ${error.message}`;
      if (this.timer === timer) this.host.publish({ type: 'notice', text, tone: 'error' });
    };
    const timer = (this.timer = setTimeout(() => runner.explain(run, tell).catch(giveUp), PAUSE_MILLISECONDS));
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }
}

export function isWorthExplaining(findings: Finding[]): boolean {
  return findings.some(({ kind }) => kind !== 'compile-warning' && kind !== 'limit');
}
