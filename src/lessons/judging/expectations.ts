// Judges what a check expects. Each `expect…` calls an empty function of expect.h, and is judged by memory at that call.
import type { Run } from '../../trace/run';
import type { Place, Snapshot, VariableView } from '../../trace/snapshot';
import { EXPECT_FILE } from './check-program';
import { type Located, STATE_WORDS, read, stateOf, stringAt, stringIn } from './reading';
import { ShapeWriter, isSameShape } from './shape-text';

export interface Unmet {
  message: string;
  /** The expectation. */
  at: Place;
  /** The last step before it was judged. */
  step: number;
}

const MOST_SHOWN = 120;

export function firstUnmet(run: Run, lastStep: number): Unmet | undefined {
  const output = run.output().filter(({ stream }) => stream === 'stdout');
  let outputFrom = 0;
  const takeOutput = (step: number): string => {
    const pieces = output.filter((piece) => piece.step >= outputFrom && piece.step < step);
    outputFrom = step;
    return pieces.map(({ text }) => text).join('');
  };

  let unmet: Unmet | undefined;
  run.findStep(0, 'forward', (view) => {
    if (view.step > lastStep) return true;
    if (!view.isEntry || view.at.file !== EXPECT_FILE) return false;
    const call = new ExpectationCall(view.snapshot());
    const message = complaintAbout(view.function, call, () => takeOutput(view.step));
    if (message !== undefined) unmet = { message, at: call.at, step: view.step - 1 };
    return unmet !== undefined;
  });
  return unmet;
}

function complaintAbout(expectation: string, call: ExpectationCall, takeOutput: () => string): string | undefined {
  const contrast = (subject: string, wanted: string, actual: string): string =>
    `${subject} should be ${shortened(wanted)}, but it ${shortened(actual)}`;
  switch (expectation) {
    case 'expecting_true':
      return call.number('holds') === '0' ? call.string('claim') : undefined;
    case 'expecting_int': {
      const [actual, wanted] = [call.number('actual'), call.number('wanted')];
      return actual === wanted ? undefined : contrast(call.string('text'), wanted, `is ${actual}`);
    }
    case 'expecting_string': {
      const [actual, wanted] = [call.stringInWords('actual'), JSON.stringify(call.string('wanted'))];
      return actual === `is ${wanted}` ? undefined : contrast(call.string('text'), wanted, actual);
    }
    case 'expecting_block_size': {
      const [actual, wanted] = [call.blockSize('actual'), Number(call.number('wanted'))];
      const found = actual === undefined ? 'is not allocated' : `is ${actual}`;
      return actual === wanted ? undefined : contrast(`the block of ${call.string('text')}`, `${wanted} bytes`, found);
    }
    case 'expecting_output': {
      const [actual, wanted] = [JSON.stringify(takeOutput()), JSON.stringify(call.string('wanted'))];
      return actual === wanted ? undefined : contrast('the output', wanted, `is ${actual}`);
    }
    default: {
      const [actual, wanted] = [call.shape(), call.string('wanted')];
      return isSameShape(actual, wanted) ? undefined : contrast(call.string('text'), wanted, `is ${actual}`);
    }
  }
}

function shortened(text: string): string {
  return text.length > MOST_SHOWN ? `${text.slice(0, MOST_SHOWN)}…` : text;
}

/** The arguments of the expect.h function that has just been entered. */
class ExpectationCall {
  constructor(private readonly snapshot: Snapshot) {}

  get at(): Place {
    return this.snapshot.frame(this.snapshot.frameCount - 2).at;
  }

  number(name: string): string {
    const value = read(this.snapshot, this.argument(name));
    return value.kind === 'integer' ? String(value.value) : 'unset';
  }

  string(name: string): string {
    return stringIn(this.snapshot, this.argument(name)) ?? '';
  }

  /** Goes after "it". */
  stringInWords(name: string): string {
    const value = read(this.snapshot, this.argument(name));
    if (value.kind !== 'pointer') return STATE_WORDS.unset;
    const state = stateOf(this.snapshot, value.value);
    if (state !== 'live') return STATE_WORDS[state];
    const string = stringAt(this.snapshot, value.value);
    return string === undefined ? "has no '\\0' after its characters" : `is ${JSON.stringify(string)}`;
  }

  blockSize(name: string): number | undefined {
    const value = read(this.snapshot, this.argument(name));
    const block = value.kind === 'pointer' ? this.snapshot.block(value.value.block) : undefined;
    return block?.state === 'live' ? block.size : undefined;
  }

  shape(): string {
    const [value, link, otherLink] = this.string('fields').split(' ');
    const start = this.variable('checked', this.snapshot.frameCount - 2);
    const writer = new ShapeWriter(this.snapshot, value);
    return otherLink ? writer.tree(start, link, otherLink) : writer.list(start, link);
  }

  private argument(name: string): Located {
    return this.variable(name, this.snapshot.frameCount - 1);
  }

  private variable(name: string, depth: number): Located {
    const { location, type } = this.snapshot
      .frame(depth)
      .variables.findLast((each) => each.name === name) as VariableView;
    return { at: location, type };
  }
}
