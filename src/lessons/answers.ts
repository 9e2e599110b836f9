// Holds a lesson's text against the starter's actual run: where each link goes, and which choice is true.
import { isScalar } from '../lang/types';
import { samePointer } from '../memory/pointer';
import { counted } from '../text/english';
import type { Run } from '../trace/run';
import type { Snapshot } from '../trace/snapshot';
import { stepOf } from './format/moment';
import { type Scope, locate } from './format/path';
import { runAlone } from './judging/harness';
import { type Located, STATE_WORDS, read, stateOf, stringIn } from './judging/reading';
import { type Claim, LESSON_FILES, type Lesson, LessonError, type PointerState, type Prediction } from './lesson';

export interface Answers {
  /** One for each of the lesson's `moments`. */
  steps: number[];
  /** In the order of the text. */
  predictions: Answer[];
}

export interface Answer {
  step: number;
  rightChoice: number;
  /** What the run holds, in words that start with the path, if one was asked about: "head is NULL". */
  observed: string;
}

interface Observation {
  words: string;
  state?: PointerState;
  number?: number;
  string?: string;
  object?: Located;
}

export function answerLesson(lesson: Lesson): Answers {
  const run = runAlone(lesson.starter);
  const error = run.status === 'rejected' && run.findings().find(({ severity }) => severity === 'error');
  if (error) throw new LessonError(error.message, error.at.line, LESSON_FILES.starter);
  return {
    steps: lesson.moments.map((moment) => stepOf(moment, run)),
    predictions: lesson.parts.filter((part) => part.kind === 'prediction').map((part) => answer(part, run)),
  };
}

function answer({ when, subject, choices, line }: Prediction, run: Run): Answer {
  const step = stepOf(when, run);
  const scope = {
    snapshot: run.snapshotAt(step),
    inFunction: 'path' in subject ? subject.inFunction : undefined,
    line,
  };
  const observation = observe(subject, scope);
  const right = choices.filter(({ claim }) => holds(claim, observation, scope));
  if (right.length !== 1) {
    const count = right.length === 0 ? 'no choice is' : `${right.length} choices are`;
    throw new LessonError(`${count} right: at that step, ${observation.words}`, line);
  }
  return { step, rightChoice: choices.indexOf(right[0]), observed: observation.words };
}

function observe(subject: Prediction['subject'], scope: Scope): Observation {
  const { snapshot } = scope;
  if (!('path' in subject)) {
    const isAll = subject.kind === 'heap blocks';
    const number = isAll ? snapshot.heap.liveBlocks : snapshot.lost.reduce((sum, { blocks }) => sum + blocks.length, 0);
    return { number, words: `the heap has ${counted(number, isAll ? 'block' : 'lost block')}` };
  }
  const { kind, path } = subject;
  const object = locate(path, scope);
  if (kind === 'value') return observeValue(path, object, scope);
  const value = isScalar(object.type) ? read(snapshot, object) : undefined;
  const block = value?.kind === 'pointer' && snapshot.block(value.value.block);
  if (!block) throw new LessonError(`${path} points into no block at that step`, scope.line);
  if (kind === 'size')
    return { number: block.size, words: `${path} points to a block of ${counted(block.size, 'byte')}` };
  const offset = value.value.address - block.address;
  return { number: offset, words: `${path} points ${counted(offset, 'byte')} from the start of its block` };
}

function observeValue(path: string, object: Located, { snapshot, line }: Scope): Observation {
  const string = stringIn(snapshot, object);
  if (!isScalar(object.type)) {
    if (string === undefined) throw new LessonError(`${path} is no number, pointer or string at that step`, line);
    return { string, words: `${path} is "${string}"` };
  }
  const value = read(snapshot, object);
  if (value.kind === 'unreadable') throw new LessonError(`${path} lies outside its block at that step`, line);
  if (value.kind === 'unset') return { state: 'unset', words: `${path} ${STATE_WORDS.unset}` };
  if (value.kind !== 'pointer') return { object, number: Number(value.value), words: `${path} is ${value.value}` };
  const state = stateOf(snapshot, value.value);
  return { object, state, string, words: `${path} ${string === undefined ? STATE_WORDS[state] : `is "${string}"`}` };
}

function holds(claim: Claim, observation: Observation, scope: Scope): boolean {
  switch (claim.kind) {
    case 'state':
      return observation.state === claim.state;
    case 'number':
      return observation.number === claim.number;
    case 'string':
      return observation.string === claim.string;
    case 'same': {
      const other = locate(claim.path, scope);
      return observation.object !== undefined && isSame(scope.snapshot, observation.object, other);
    }
  }
}

function isSame(snapshot: Snapshot, object: Located, other: Located): boolean {
  const value = read(snapshot, object);
  if (!isScalar(other.type)) {
    return other.type.kind === 'array' && value.kind === 'pointer' && samePointer(value.value, other.at);
  }
  const otherValue = read(snapshot, other);
  if (value.kind === 'pointer' && otherValue.kind === 'pointer') return samePointer(value.value, otherValue.value);
  return 'value' in value && 'value' in otherValue && value.value === otherValue.value;
}
