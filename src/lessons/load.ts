import { outline } from '../outline/outline';
import { textIn } from './format/files';
import { readHeader } from './format/header';
import { readText } from './format/text';
import { type Check, LESSON_FILES, type Lesson, LessonError, type LessonFiles } from './lesson';

const MOST_CHECKS = 100;

/** Throws a `LessonError` for a malformed lesson. It runs nothing. */
export function loadLesson(files: LessonFiles): Lesson {
  const { header, body } = readHeader(files);
  const checksSource = textIn(files, LESSON_FILES.checks);
  return {
    ...header,
    ...readText(body),
    starter: textIn(files, LESSON_FILES.starter),
    solution: textIn(files, LESSON_FILES.solution),
    checksSource,
    checks: checksIn(checksSource),
  };
}

/** A check is a function `check_…` that is not static. The comment on the line above it is its title. */
function checksIn(source: string): Check[] {
  const lines = source.split('\n');
  const checks = outline(source)
    .functions.filter(({ name, isStatic }) => name.startsWith('check_') && !isStatic)
    .map(({ name, firstLine }) => ({ name, title: titleIn(lines[firstLine - 2] ?? '') || name }));
  if (checks.length === 0 || checks.length > MOST_CHECKS) {
    throw new LessonError(
      `expected from 1 to ${MOST_CHECKS} functions "void check_NAME(void)"`,
      1,
      LESSON_FILES.checks,
    );
  }
  return checks;
}

function titleIn(line: string): string | undefined {
  const match = /^(?:\/\/(.*)|\/\*(.*)\*\/)$/.exec(line.trim());
  return (match?.[1] ?? match?.[2])?.trim();
}
