// Runs a program without a picture, and turns its findings into problems.
import type { Diagnostics } from './findings/diagnostics';
import { disclose } from './findings/disclosure';
import type { RunSettings } from './messages';
import { ProgramFolder } from './program/folder';
import { Places } from './program/places';
import type { Program } from './program/program';
import { specOf } from './program/run-spec';
import type { LessonLinks } from './services';
import type { JobRunner } from './worker/job-runner';
import type { Verdict } from './worker/jobs';

export interface CheckOptions {
  settings: RunSettings;
  signal: AbortSignal;
  /** A short look: past these steps, nothing is said about the limit. */
  glanceSteps?: number;
}

export class Checker {
  constructor(
    private readonly jobs: JobRunner,
    private readonly diagnostics: Diagnostics,
    private readonly lessons: LessonLinks,
  ) {}

  /** Fails with `Abandoned` once the signal is aborted. */
  async check(given: Program, { settings, signal, glanceSteps }: CheckOptions): Promise<Verdict> {
    const program = this.lessons.restrain(given);
    const folder = new ProgramFolder(program.file);
    const spec = specOf(program, folder, { ...settings, failAllocation: undefined });
    const verdict = await this.jobs.run('check', [{ ...spec, maxSteps: glanceSteps ?? spec.maxSteps }], signal);
    const isCutShort = glanceSteps !== undefined && verdict.isAtStepLimit;
    const findings = verdict.findings.filter(({ kind }) => !(isCutShort && kind === 'limit'));
    this.diagnostics.set(
      program.file,
      disclose({ findings, hints: verdict.hints }, program, this.lessons),
      new Places(program, folder, verdict.files),
    );
    return verdict;
  }
}
