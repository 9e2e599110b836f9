// Work that needs the engine but no picture. A job takes and returns plain data.
import type { Finding, Report } from '../../trace/report';
import type { RunStatus } from '../../trace/run';
import { type EdgeCaseJobs, edgeCaseJobs } from '../edge-cases/jobs';
import { type LessonJobs, lessonJobs } from '../lessons/jobs';
import { type FoundProgram, findPrograms } from '../project/sources';
import { FetchedFiles } from './fetched-files';
import type { RunSpec, WorkerHost } from './protocol';
import { Runner } from './runner';

export interface Verdict extends Pick<Report, 'findings' | 'hints' | 'exitCode' | 'steps' | 'heap'> {
  status: RunStatus;
  isAtStepLimit: boolean;
  /** The paths that the run asked for. */
  files: string[];
}

export interface Jobs extends LessonJobs, EdgeCaseJobs {
  check(spec: RunSpec, now?: number): Promise<Verdict>;
  /** The findings of the same run, with their trails and fixes. */
  explain(spec: RunSpec, now: number): Promise<Finding[]>;
  findPrograms(spec: RunSpec): Promise<FoundProgram[]>;
}

export function createJobs(service: WorkerHost): Jobs {
  return {
    ...lessonJobs,
    ...edgeCaseJobs(service),

    async check(spec, now = Date.now()) {
      const runner = new Runner(spec, service, { now, reportOnly: true });
      const run = await runner.advance();
      const { findings, hints, exitCode, steps, heap } = run.report();
      const { status, isAtStepLimit } = run;
      return { status, isAtStepLimit, findings, hints, exitCode, steps, heap, files: runner.dependencies.files };
    },

    async explain(spec, now) {
      const runner = new Runner(spec, service, { now, reportOnly: true });
      let explained: Finding[] = [];
      await runner.explain(await runner.advance(), async (findings) => {
        explained = findings;
        return true;
      });
      return explained;
    },

    findPrograms: (spec) => findPrograms(spec, new FetchedFiles(service, spec)),
  };
}
