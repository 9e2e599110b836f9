// The search for edge cases, in the worker.
import { readProgram } from '../../edge-cases/program-search';
import { type Proposal, propose } from '../../edge-cases/propose';
import type { TryReport } from '../../edge-cases/report';
import { outcomeText, summaryOf } from '../../edge-cases/summary';
import { NoSuchFunction, tryEdgeCases } from '../../edge-cases/try';
import type { RunRequest } from '../../trace/run';
import { findSources } from '../project/sources';
import { FetchedFiles } from '../worker/fetched-files';
import type { RunSpec, WorkerHost } from '../worker/protocol';
import type { ShownReport } from './messages';

const PROGRESS_MILLISECONDS = 100;

/** `files` are the paths that the search asked for. */
export type TryResult = { files: string[] } & ({ report: ShownReport } | { problem: string });

export interface EdgeCaseJobs {
  /** Publishes its progress, with the sequences tried as `steps`. */
  tryEdgeCases(spec: RunSpec, functionName?: string): Promise<TryResult>;
  proposeCall(spec: RunSpec, functionName: string): Promise<Proposal>;
}

export function edgeCaseJobs(host: WorkerHost): EdgeCaseJobs {
  /** Does the work again if it turns out to have missed a file. */
  async function withFiles<T>(spec: RunSpec, work: (request: RunRequest, files: FetchedFiles) => T): Promise<T> {
    const files = new FetchedFiles(host, spec);
    const request = { defines: spec.defines, maxSteps: spec.maxSteps, ...(await findSources(spec, files)).request };
    do readProgram(request, files);
    while (await files.fetchMissed());
    for (;;) {
      const result = work(request, files);
      if (!(await files.fetchMissed())) return result;
    }
  }

  function search(request: RunRequest, files: FetchedFiles, name?: string): TryReport {
    const work = tryEdgeCases(request, files, name);
    for (let due = 0; ;) {
      const { done, value } = work.next();
      if (done) return value;
      if (Date.now() < due) continue;
      due = Date.now() + PROGRESS_MILLISECONDS;
      host.publish({ type: 'progress', steps: value });
    }
  }

  return {
    proposeCall: (spec, name) => withFiles(spec, (request, files) => propose(request, files, name)),
    tryEdgeCases: (spec, name) =>
      withFiles(spec, (request, files): TryResult => {
        try {
          return { report: shown(search(request, files, name), spec.file), files: files.dependencies.files };
        } catch (error) {
          if (!(error instanceof NoSuchFunction)) throw error;
          return { problem: `There is no function named ${name}().`, files: files.dependencies.files };
        }
      }),
  };
}

function shown(report: TryReport, file: string): ShownReport {
  return {
    file,
    summary: summaryOf(report),
    errors: report.findings.filter(({ severity }) => severity === 'error'),
    problems: report.problems,
    skipped: report.skipped,
    effects: report.effects.map((effect) => ({ ...effect, outcome: outcomeText(effect) })),
  };
}
