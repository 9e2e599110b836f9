// Runs a program without a picture, and turns its findings into problems.
import type { Diagnostics } from './findings/diagnostics';
import { disclose, type Found } from './findings/disclosure';
import type { Finding, RunSettings } from './messages';
import { ProgramFolder } from './program/folder';
import { Places } from './program/places';
import type { Program } from './program/program';
import { specOf } from './program/run-spec';
import type { LessonLinks } from './services';
import { isWorthExplaining } from './worker/explainer';
import type { Verdict } from './worker/jobs';
import { Abandoned } from './worker/transport/connection';
import type { JobRunner } from './worker/transport/job-runner';

export interface CheckOptions {
  settings: RunSettings;
  signal: AbortSignal;
  /** A short look: past these steps, nothing is said about the limit. */
  quickSteps?: number;
}

export class Checker {
  constructor(
    private readonly jobs: JobRunner,
    private readonly diagnostics: Diagnostics,
    private readonly lessons: LessonLinks,
  ) {}

  /** Fails with `Abandoned` once the signal is aborted. */
  async check(given: Program, { settings, signal, quickSteps }: CheckOptions): Promise<Verdict> {
    const program = this.lessons.restrain(given);
    const folder = new ProgramFolder(program.file);
    const usual = specOf(program, folder, { ...settings, failAllocation: undefined });
    const [spec, now] = [{ ...usual, maxSteps: quickSteps ?? usual.maxSteps }, Date.now()];
    const verdict = await this.jobs.run('check', [spec, now], signal);
    const isCutShort = quickSteps !== undefined && verdict.isAtStepLimit;
    const shown = (all: Finding[]): Found => {
      const findings = all.filter(({ kind }) => !(isCutShort && kind === 'limit'));
      return disclose({ findings, hints: verdict.hints }, program, this.lessons);
    };
    const places = new Places(program, folder, verdict.files);
    this.diagnostics.set(program.file, shown(verdict.findings), places);
    // The verdict does not wait for trails and fixes, and stands without them.
    if (isWorthExplaining(verdict.findings)) {
      this.jobs.run('explain', [spec, now], signal).then(
        (findings) => this.diagnostics.refine(program.file, shown(findings), places),
        (error) => error instanceof Abandoned || console.error('Pointerscope:', error),
      );
    }
    return verdict;
  }
}
