// Whether a lesson tells the truth: its text fits the run, its starter fails as it says, and its solution passes.
import { answerLesson } from './answers';
import { type Failure, judge } from './judge';
import { ATTEMPT_FILE } from './judging/check-program';
import { faultOf } from './judging/fault';
import { runAlone } from './judging/harness';
import { LESSON_FILES, type Lesson, type LessonFiles, type Problem, WRONG_RESULT, orProblem } from './lesson';
import { loadLesson } from './load';

export function verifyLesson(files: LessonFiles): Problem[] {
  const loaded = orProblem(() => loadLesson(files));
  if (loaded.problem) return [loaded.problem];
  const lesson = loaded.value;
  const problems = [orProblem(() => answerLesson(lesson)).problem, starterProblem(lesson), solutionProblem(lesson)];
  // One compile error can stop all three.
  const distinct = new Map(problems.map((problem) => [JSON.stringify(problem), problem]));
  return [...distinct.values()].filter((problem) => problem !== undefined);
}

function starterProblem(lesson: Lesson): Problem | undefined {
  const { rejection, checks } = judge(lesson, lesson.starter);
  if (rejection) return problemAt(rejection, LESSON_FILES.starter);
  const untrue = (fact: string): Problem => ({
    file: LESSON_FILES.text,
    line: lesson.failsWithLine,
    message: `the starter should fail with ${lesson.failsWith}, but ${fact}`,
  });
  const first = checks.find(({ failure }) => failure);
  if (!first?.failure) return untrue('it passes every check');
  if (!isOfKind(first.failure.kind, lesson.failsWith)) {
    return untrue(`its first failure is ${first.failure.kind}, in ${first.name}: ${first.failure.message}`);
  }
  // The learner meets the symptom in the starter's own run.
  const finding = faultOf(runAlone(lesson.starter));
  if (isOfKind(finding?.kind ?? WRONG_RESULT, lesson.failsWith)) return undefined;
  return untrue(`its own main runs ${finding ? `into ${finding.kind} on line ${finding.at.line}` : 'with no finding'}`);
}

function solutionProblem(lesson: Lesson): Problem | undefined {
  const { rejection, checks } = judge(lesson, lesson.solution);
  if (rejection) return problemAt(rejection, LESSON_FILES.solution);
  const failed = checks.find(({ failure }) => failure);
  if (failed?.failure) return problemAt(failed.failure, LESSON_FILES.solution, `the solution fails ${failed.name}: `);
  const finding = faultOf(runAlone(lesson.solution));
  return finding && problemAt(finding, LESSON_FILES.solution, "the solution's own main fails: ");
}

function problemAt({ at, message }: Failure, attemptFile: string, opening = ''): Problem {
  if (at.file === ATTEMPT_FILE) return { file: attemptFile, line: at.line, message: opening + message };
  return { file: LESSON_FILES.checks, line: at.file === LESSON_FILES.checks ? at.line : 1, message: opening + message };
}

/** A lesson may say `limit` for a loop that never ends. */
function isOfKind(kind: string, declared: string): boolean {
  return kind === declared || (kind === 'endless-loop' && declared === 'limit');
}
