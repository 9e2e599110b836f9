// How much of what a run found its user is to see: a lesson and the settings keep some of it back.
import type { RunState, ShownFinding } from '../messages';
import type { Program } from '../program/program';
import type { LessonLinks } from '../services';
import { readSettings } from '../settings';

export type Found = Pick<RunState, 'findings' | 'hints'>;

export function disclose({ findings, hints }: Found, program: Program, lessons: LessonLinks): Found {
  const { withholdsHelp, withholdsFindings } = program;
  const offersFixes = readSettings(program.file).fixes;
  const shown = (finding: ShownFinding): ShownFinding => {
    const fixes = finding.fixes.filter(({ title }) => !program.withheldFixes?.includes(title));
    // What the best fix says of the cause falls with it.
    const refuted = fixes[0] !== finding.fixes[0] && { cause: undefined, help: undefined, mistake: undefined };
    const told = { ...finding, ...refuted };
    if (!withholdsHelp) return { ...told, lesson: lessons.lessonFor(told), fixes: offersFixes ? fixes : [] };
    return { ...finding, help: isCompilers(finding) ? finding.help : undefined, cause: undefined, fixes: [] };
  };
  if (withholdsFindings) return { findings: findings.filter(isCompilers).map(shown), hints: [] };
  return { findings: findings.map(shown), hints };
}

function isCompilers({ step }: ShownFinding): boolean {
  return step === undefined;
}
