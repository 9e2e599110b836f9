// A lesson once it is loaded. All of it is plain data, so that it can leave a worker. docs/lessons.md has the format.

export const LESSON_FILES = {
  text: 'lesson.md',
  starter: 'starter.c',
  solution: 'solution.c',
  checks: 'checks.c',
} as const;

/** A folder's files by name, as they are on disk. */
export type LessonFiles = Partial<Record<string, Uint8Array>>;

/** Stands beside the kinds of finding, for a program whose memory is in order but whose answer is not. */
export const WRONG_RESULT = 'wrong-result';

export interface Header {
  title: string;
  chapter: string;
  order?: number;
  /** A kind of finding, or `WRONG_RESULT`. */
  failsWith: string;
  failsWithLine: number;
}

export interface Lesson extends Header, LessonText {
  starter: string;
  solution: string;
  checksSource: string;
  checks: Check[];
}

export interface LessonText {
  parts: Part[];
  /** The HTML of each. */
  hints: string[];
  /** HTML, for after the fix. */
  explanation: string;
  /** Where the text's links go. A link holds its index here in `data-moment`. */
  moments: Moment[];
}

export type Part = { kind: 'text'; html: string } | Prediction;

export interface Prediction {
  kind: 'prediction';
  line: number;
  /** HTML, like each choice's `label` and `because`. */
  question: string;
  when: Moment;
  subject: Subject;
  choices: { claim: Claim; label: string }[];
  because: string;
}

/** A step of the starter's run. `line` is where the lesson names it. */
export type Moment = { line: number } & (
  { kind: 'start' | 'end' | 'fault' } | { kind: 'before' | 'after'; codeLine: number; visit: number }
);

/** What a prediction asks about. */
export type Subject =
  { kind: 'value' | 'size' | 'offset'; path: string; inFunction?: string } | { kind: 'heap blocks' | 'lost blocks' };

export const POINTER_STATES = ['NULL', 'unset', 'live', 'freed', 'ended', 'outside'] as const;
export type PointerState = (typeof POINTER_STATES)[number];

/** What a choice says that the subject is. `text` is how the lesson wrote it. */
export type Claim = { text: string } & (
  | { kind: 'state'; state: PointerState }
  | { kind: 'number'; number: number }
  | { kind: 'string'; string: string }
  | { kind: 'same'; path: string }
);

export interface Check {
  /** Its function in checks.c. */
  name: string;
  title: string;
}

/** What is wrong with a lesson itself. `file` is a name within its folder. */
export interface Problem {
  file: string;
  line: number;
  message: string;
}

export class LessonError extends Error {
  readonly problem: Problem;

  constructor(message: string, line = 1, file: string = LESSON_FILES.text) {
    super(message);
    this.problem = { file, line, message };
  }
}

export type OrProblem<Value> = { value: Value; problem?: undefined } | { problem: Problem };

export function orProblem<Value>(work: () => Value): OrProblem<Value> {
  try {
    return { value: work() };
  } catch (error) {
    if (error instanceof LessonError) return { problem: error.problem };
    throw error;
  }
}
