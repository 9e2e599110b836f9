// Work that needs the engine but no picture. A job takes and returns plain data.
import { proposeCall } from '../../lang/propose-call';
import { library } from '../../machine/library/description';
import { core } from '../../structures/description';
import type { Report } from '../../trace/report';
import type { RunStatus } from '../../trace/run';
import { type LessonJobs, lessonJobs } from '../lessons/jobs';
import type { ShownFinding } from '../messages';
import { findMain, findSources } from './companions';
import { FetchedFiles } from './fetched-files';
import type { FileService, RunSpec } from './protocol';
import { Runner } from './runner';

export interface Verdict extends Pick<Report, 'hints' | 'exitCode' | 'steps' | 'heap'> {
  findings: ShownFinding[];
  status: RunStatus;
  isAtStepLimit: boolean;
  /** The paths that the run asked for. */
  files: string[];
}

export interface Jobs extends LessonJobs {
  check(spec: RunSpec): Promise<Verdict>;
  findMain(spec: RunSpec): Promise<string | undefined>;
  proposeCall(spec: RunSpec, functionName: string): Promise<ReturnType<typeof proposeCall>>;
}

export function createJobs(service: FileService): Jobs {
  return {
    ...lessonJobs,

    async check(spec) {
      const runner = new Runner(spec, service, { now: Date.now(), reportOnly: true });
      const run = await runner.advance();
      const { hints, exitCode, steps, heap } = run.report();
      const findings = run.findings().map((finding) => ({ ...finding, fixes: [] }));
      const { status, isAtStepLimit } = run;
      return { status, isAtStepLimit, findings, hints, exitCode, steps, heap, files: runner.dependencies.files };
    },

    findMain: (spec) => findMain(spec, new FetchedFiles(service, spec)),

    async proposeCall(spec, functionName) {
      const files = new FetchedFiles(service, spec);
      const request = { ...(await findSources(spec, files)), defines: spec.defines };
      for (;;) {
        const proposal = proposeCall(request, { files, library, core }, functionName);
        if (!(await files.fetchMissed())) return proposal;
      }
    },
  };
}
