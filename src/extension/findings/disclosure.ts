// How much of what a run found its user is to see: a lesson keeps some of it back.
import type { RunState, ShownFinding } from '../messages';
import type { Program } from '../program/program';
import type { LessonLinks } from '../services';

export type Found = Pick<RunState, 'findings' | 'hints'>;

export function disclose({ findings, hints }: Found, program: Program, lessons: LessonLinks): Found {
  const { withholdsHelp, withholdsFindings } = program;
  const shown = (finding: ShownFinding): ShownFinding => {
    const fixes = finding.fixes.filter(({ title }) => !program.withheldFixes?.includes(title));
    // What the best fix says of the cause falls with it.
    const refuted = fixes[0] !== finding.fixes[0] && { cause: undefined, help: undefined, mistake: undefined };
    const told = { ...finding, ...refuted, fixes };
    if (!withholdsHelp) return { ...told, lesson: lessons.lessonFor(told) };
    return { ...finding, help: isCompilers(finding) ? finding.help : undefined, cause: undefined, fixes: [] };
  };
  if (withholdsFindings) return { findings: findings.filter(isCompilers).map(shown), hints: [] };
  return { findings: findings.map(shown), hints };
}

function isCompilers({ step }: ShownFinding): boolean {
  return step === undefined;
}
