// Work that needs the engine but no picture. A job takes and returns plain data.
import type { Report } from '../../trace/report';
import type { RunStatus } from '../../trace/run';
import { type EdgeCaseJobs, edgeCaseJobs } from '../edge-cases/jobs';
import { type LessonJobs, lessonJobs } from '../lessons/jobs';
import type { ShownFinding } from '../messages';
import { findMain } from './companions';
import { FetchedFiles } from './fetched-files';
import type { RunSpec, WorkerHost } from './protocol';
import { Runner } from './runner';

export interface Verdict extends Pick<Report, 'hints' | 'exitCode' | 'steps' | 'heap'> {
  findings: ShownFinding[];
  status: RunStatus;
  isAtStepLimit: boolean;
  /** The paths that the run asked for. */
  files: string[];
}

export interface Jobs extends LessonJobs, EdgeCaseJobs {
  check(spec: RunSpec): Promise<Verdict>;
  findMain(spec: RunSpec): Promise<string | undefined>;
}

export function createJobs(service: WorkerHost): Jobs {
  return {
    ...lessonJobs,
    ...edgeCaseJobs(service),

    async check(spec) {
      const runner = new Runner(spec, service, { now: Date.now(), reportOnly: true });
      const run = await runner.advance();
      const { hints, exitCode, steps, heap } = run.report();
      const findings = run.findings().map((finding) => ({ ...finding, fixes: [] }));
      const { status, isAtStepLimit } = run;
      return { status, isAtStepLimit, findings, hints, exitCode, steps, heap, files: runner.dependencies.files };
    },

    findMain: (spec) => findMain(spec, new FetchedFiles(service, spec)),
  };
}
