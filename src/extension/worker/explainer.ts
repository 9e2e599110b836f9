// Follows a run's findings with their trails and fixes, in the time that the user leaves the worker.
import type { Finding } from '../../trace/report';
import type { Run } from '../../trace/run';
import type { WorkerHost } from './protocol';
import type { Runner } from './runner';

/** Long enough for a picture to be drawn and settled, and for a held key to come again. */
const QUIET_MILLISECONDS = 200;

export class Explainer {
  private current?: object;
  private resumesAt = 0;

  constructor(private readonly host: WorkerHost) {}

  /** `others` are listed after the run's own findings, as they are. */
  start(runner: Runner, run: Run, others: Finding[]): void {
    this.stop();
    if (!isWorthExplaining(run.findings())) return;
    const work = (this.current = {});
    let told = JSON.stringify(run.findings());
    const tell = async (findings: Finding[], isComplete: boolean): Promise<boolean> => {
      if (this.current !== work) return false;
      const text = JSON.stringify(findings);
      if (isComplete || text !== told)
        this.host.publish({
          type: 'findings',
          findings: [...findings, ...others],
          hints: run.report().hints,
          isComplete,
        });
      told = text;
      return this.awaitTurn(work);
    };
    this.giveWay();
    this.awaitTurn(work)
      .then((isWanted) => (isWanted ? runner.explain(run, tell) : undefined))
      .catch((error: Error) => {
        const text = `The cause could not be worked out, which is no fault of your program: ${error.message}`;
        if (this.current === work) this.host.publish({ type: 'notice', text, tone: 'error' });
      });
  }

  /** The user is stepping, and a slice of the search would hold up the next picture. */
  giveWay(): void {
    this.resumesAt = performance.now() + QUIET_MILLISECONDS;
  }

  stop(): void {
    this.current = undefined;
  }

  /** Resolves to whether the work is still wanted. */
  private async awaitTurn(work: object): Promise<boolean> {
    while (this.current === work && performance.now() < this.resumesAt)
      await new Promise((resolve) => setTimeout(resolve, this.resumesAt - performance.now()));
    return this.current === work;
  }
}

export function isWorthExplaining(findings: Finding[]): boolean {
  return findings.some(({ kind }) => kind !== 'compile-warning' && kind !== 'limit');
}
