// Reads a `predict` block. It holds no answer: answers.ts takes that from the run.
import { type Claim, LessonError, POINTER_STATES, type Prediction, type Subject } from '../lesson';
import { type Field, optional, readFields, refuseUnknown, required } from './fields';
import { readMoment } from './moment';

/** `line` is that of the opening fence. `render` turns a field's Markdown into HTML. */
export function readPrediction(block: string, line: number, render: (field: Field) => string): Prediction {
  const fields = readFields(block.split('\n'), line + 1);
  const choices = fields.filter(({ name }) => name.startsWith('if '));
  const others = fields.filter((field) => !choices.includes(field));
  refuseUnknown(others, ['question', 'when', 'value', 'if VALUE', 'because']);
  const when = required(others, 'when', line);
  const because = optional(others, 'because');
  if (choices.length < 2) throw new LessonError('a prediction needs at least two lines "if VALUE: choice"', line);
  return {
    kind: 'prediction',
    line,
    question: render(required(others, 'question', line)),
    when: readMoment(when.value, when.line),
    subject: readSubject(required(others, 'value', line).value),
    choices: choices.map((choice) => ({ claim: readClaim(choice), label: render(choice) })),
    because: because ? render(because) : '',
  };
}

/** subject = "heap blocks" | "lost blocks" | ["size of" | "offset of"] PATH ["in" FUNCTION] */
function readSubject(text: string): Subject {
  if (text === 'heap blocks' || text === 'lost blocks') return { kind: text };
  const [, kind, path, inFunction] = /^(?:(size|offset) of )?(.*?)(?: in (\w+))?$/s.exec(text)!;
  return { kind: (kind ?? 'value') as 'size' | 'offset' | 'value', path, inFunction };
}

/** claim = STATE | NUMBER | STRING | "same as" PATH */
function readClaim({ name, line }: Field): Claim {
  const text = name.slice('if '.length).trim();
  const state = POINTER_STATES.find((each) => each === text);
  if (state) return { kind: 'state', state, text };
  if (/^-?\d+(\.\d+)?$/.test(text)) return { kind: 'number', number: Number(text), text };
  if (/^".*"$/.test(text)) return { kind: 'string', string: text.slice(1, -1), text };
  if (text.startsWith('same as ')) return { kind: 'same', path: text.slice('same as '.length), text };
  throw new LessonError(
    `after "if", expected ${POINTER_STATES.join(', ')}, a number, a "string", or "same as" and a variable`,
    line,
  );
}
