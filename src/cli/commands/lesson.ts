// `pointerscope lesson verify` and `pointerscope lesson check`.
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { type Failure, type Verdict, judge } from '../../lessons/judge';
import { ATTEMPT_FILE } from '../../lessons/judging/check-program';
import { LESSON_FILES, type Problem, orProblem } from '../../lessons/lesson';
import { loadLesson } from '../../lessons/load';
import { verifyLesson } from '../../lessons/verify';
import { counted } from '../../text/english';
import { Arguments } from '../arguments';
import { reasonOf } from '../disk/system-error';
import { ExitCode } from '../exit-code';
import { printable } from '../terminal/printable';
import { writeError, writeOut } from '../terminal/streams';
import { UsageError } from '../usage-error';
import { folderNamed, lessonFilesIn, lessonFoldersBelow, readLessonFiles } from './lesson-folders';

const MOST_ATTEMPT_MEGABYTES = 8;

export async function run([action, ...words]: string[]): Promise<number> {
  if (action === 'verify') return verify(new Arguments('lesson verify', words, {}));
  if (action === 'check') return check(new Arguments('lesson check', words, { '--json': 'flag' }));
  throw new UsageError('expected lesson verify FOLDER, or lesson check FOLDER FILE');
}

function verify({ files }: Arguments): number {
  if (files.length !== 1) throw new UsageError('lesson verify takes one folder');
  const folders = lessonFoldersBelow(folderNamed(files[0]));
  if (folders.length === 0) throw new UsageError(`there is no lesson in or below ${files[0]}`);
  let sound = 0;
  for (const folder of folders) {
    const problems = verifyLesson(readLessonFiles(folder));
    writeOut(lineOf(`${problems.length === 0 ? 'ok  ' : 'FAIL'}  ${folder}`));
    for (const problem of problems) writeError(problemLine(folder, problem));
    if (problems.length === 0) sound++;
  }
  writeOut(lineOf(`${sound} of ${counted(folders.length, 'lesson')} verified`));
  return sound === folders.length ? ExitCode.Clean : ExitCode.Findings;
}

function check(args: Arguments): number {
  if (args.files.length !== 2) throw new UsageError("lesson check takes a lesson's folder, and then one C file");
  const [folder, file] = [folderNamed(args.files[0]), args.files[1]];
  const [lessonFiles, attempt] = [lessonFilesIn(folder), readAttempt(file)];
  const lesson = orProblem(() => loadLesson(lessonFiles));
  if (lesson.problem) {
    // Not the learner's failure, so an autograder must be able to tell it from one.
    writeError(problemLine(folder, lesson.problem));
    return ExitCode.WrongCall;
  }
  const verdict = judge(lesson.value, attempt);
  const paths = new Map([
    [ATTEMPT_FILE, file],
    [LESSON_FILES.checks, join(folder, LESSON_FILES.checks)],
  ]);
  for (const failure of [verdict.rejection, ...verdict.checks.map((each) => each.failure)]) {
    if (!failure) continue;
    failure.at = { ...failure.at, file: paths.get(failure.at.file) ?? failure.at.file };
    failure.message = failure.message.replaceAll(` of ${ATTEMPT_FILE}`, () => ` of ${file}`);
  }
  writeOut(args.has('--json') ? `${JSON.stringify(verdict, null, 2)}\n` : verdictLines(verdict).map(lineOf).join(''));
  return verdict.passed ? ExitCode.Clean : ExitCode.Findings;
}

function readAttempt(path: string): Uint8Array {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new Error('it is no regular file');
    if (stats.size > MOST_ATTEMPT_MEGABYTES << 20) throw new Error(`it is larger than ${MOST_ATTEMPT_MEGABYTES} MB`);
    return readFileSync(path);
  } catch (error) {
    throw new UsageError(`cannot read ${path}: ${reasonOf(error)}`);
  }
}

function verdictLines({ rejection, checks }: Verdict): string[] {
  if (rejection) return [...failureLines(rejection), 'it does not compile, so no check ran'];
  const lines = checks.flatMap(({ title, failure }) =>
    failure ? [`FAIL  ${title}`, ...failureLines(failure).map((line) => `      ${line}`)] : [`pass  ${title}`],
  );
  return [...lines, `${checks.filter(({ failure }) => !failure).length} of ${counted(checks.length, 'check')} passed`];
}

function failureLines({ at, message, help }: Failure): string[] {
  return [`${at.file}:${at.line}:${at.column}: error: ${message}`, ...(help ? [`help: ${help}`] : [])];
}

function problemLine(folder: string, { file, line, message }: Problem): string {
  return lineOf(`${join(folder, file)}:${line}: error: ${message}`);
}

function lineOf(text: string): string {
  return `${printable(text)}\n`;
}
