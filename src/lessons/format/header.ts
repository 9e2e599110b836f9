// The top of lesson.md: all that a list of lessons needs, without the Markdown parser or the engine.
import { type Header, LESSON_FILES, LessonError, type LessonFiles, WRONG_RESULT, orProblem } from '../lesson';
import { optional, readFields, refuseUnknown, required } from './fields';
import { textIn } from './files';

const FORMAT = 1;
const MARK = 'pointerscope-lesson';
const FAILURES = [
  WRONG_RESULT,
  'leak',
  'double-free',
  'use-after-free',
  'invalid-free',
  'out-of-bounds',
  'null-dereference',
  'use-after-scope',
  'uninitialized-read',
  'wild-pointer',
  'read-only-write',
  'stack-overflow',
  'overlapping-copy',
  'division-by-zero',
  'assertion-failed',
  'endless-loop',
  'limit',
];

/** A course may hold a lesson.md that has nothing to do with us. */
export function isLessonFolder(files: LessonFiles): boolean {
  if (files[LESSON_FILES.starter] && files[LESSON_FILES.checks]) return true;
  const text = orProblem(() => textIn(files, LESSON_FILES.text));
  return !text.problem && text.value.split('\n', 20).some((line) => line.startsWith(`${MARK}:`));
}

/** In `body`, the header and the title are empty lines, so that the rest keeps its line numbers. */
export function readHeader(files: LessonFiles): { header: Header; body: string } {
  const lines = textIn(files, LESSON_FILES.text).split('\n');
  if (lines[0].trim() !== '---') throw new LessonError(`a lesson starts with "---" and then "${MARK}: ${FORMAT}"`);
  const end = lines.findIndex((line, index) => index > 0 && line.trim() === '---');
  if (end < 0) throw new LessonError('the header has no closing "---"');
  const headerLines = lines.slice(1, end);
  checkFormat(headerLines);

  const fields = readFields(headerLines, 2);
  refuseUnknown(fields, [MARK, 'chapter', 'order', 'fails-with']);
  const failsWith = required(fields, 'fails-with', 1);
  if (!FAILURES.includes(failsWith.value)) {
    throw new LessonError(`"fails-with" takes one of ${FAILURES.join(', ')}`, failsWith.line);
  }
  const order = optional(fields, 'order');
  if (order && !/^\d{1,9}$/.test(order.value)) throw new LessonError('"order" takes a whole number', order.line);

  const titleIndex = lines.findIndex((line, index) => index > end && line.trim() !== '');
  const title = /^#\s(.*)$/.exec(lines[titleIndex] ?? '')?.[1].trim();
  if (!title) throw new LessonError('expected "# " and the title after the header', Math.max(titleIndex, end) + 1);
  return {
    header: {
      title,
      chapter: optional(fields, 'chapter')?.value ?? 'Other lessons',
      order: order && Number(order.value),
      failsWith: failsWith.value,
      failsWithLine: failsWith.line,
    },
    body: lines.fill('', 0, titleIndex + 1).join('\n'),
  };
}

/** Before anything else is read: a later format may have lines that this one would refuse. */
function checkFormat(headerLines: string[]): void {
  const index = headerLines.findIndex((line) => line.startsWith(`${MARK}:`));
  if (index < 0) throw new LessonError(`a line "${MARK}: ${FORMAT}" is missing`);
  const format = headerLines[index].slice(MARK.length + 1).trim();
  if (!/^[1-9]\d*$/.test(format)) throw new LessonError(`expected "${MARK}: ${FORMAT}"`, index + 2);
  if (Number(format) > FORMAT) {
    throw new LessonError(`this lesson is in format ${format}; update Pointerscope to open it`, index + 2);
  }
}
