// What let an access go outside its block: the size, the index, and the test that passed it.
import { quote } from '../../findings/phrases';
import { type Span, isWithin } from '../../lang/source';
import { counted } from '../../text/english';
import type { Failure } from '../failure';
import { type Read, type Step, type Write, chainOf, stackOf, writesOf } from '../flow/flow';
import { callTo, partsOf } from '../syntax';
import { type Story, type EventWriter, eventAt, said } from './event-writer';

/** The reads that chose the place: the index, or a pointer that is moved along. */
export function indexReads({ step, expression, chain }: Failure): Read[] {
  const moves = ({ source }: Write): boolean =>
    source?.kind === 'update' || source?.kind === 'offset' || source?.kind === 'address';
  const numbers = (at: Step, within = at.span): Read[] =>
    at.reads.filter(
      (read) =>
        read.type.kind === 'integer' && read.expression !== expression && isWithin(read.expression.span, within),
    );
  const own = numbers(step, expression?.span);
  const moved = chain.find(({ origin }) => origin && moves(origin));
  return own.length > 0 || !moved?.origin ? own : [moved, ...numbers(moved.origin.step)];
}

/** The latest test of the index before it was used. */
export function admittingTest(failure: Failure): Step | undefined {
  const writes = new Set(indexReads(failure).flatMap((read) => writesOf(chainOf(read))));
  for (const from of stackOf(failure.step, 4))
    for (let step = from.previous, left = 50; step && left > 0; step = step.previous, left--)
      if (step.outcome !== undefined && step.reads.some(({ origin }) => origin && writes.has(origin))) return step;
  return undefined;
}

export function overrunStory(writer: EventWriter): Story {
  const { failure } = writer;
  const { block } = failure;
  const test = admittingTest(failure);
  const index = indexReads(failure)
    .map((read) => writesOf(chainOf(read)).at(-1))
    .findLast((write) => write?.kind === 'store' || write?.kind === 'result');
  const born = block?.facts.isHeap ? block.facts.born : undefined;
  const sizes = born && block?.born?.reads.filter(({ expression }) => isWithin(expression.span, born.site.span));
  const birth =
    born?.site.routine.isUsers && block
      ? {
          span: born.site.span,
          step: born.step,
          message: `${quote(born.site.span)} gave ${counted(block.facts.size, 'byte')}${writer.numbers(sizes ?? [])}`,
        }
      : writer.birth();
  const passed = test && eventAt(test, `${said(test)} was ${test.outcome}${writer.numbers(test.reads)}`);
  const isCounter = test && index?.source?.kind === 'update';
  const field = fieldDeclaration(failure);
  const room = field ? { span: field, message: `${quote(field)} is given its size here` } : birth;
  // A string is as long as it is, so it is the room that is wrong.
  const isString =
    !!callTo(failure.expression, /^(str(cpy|cat)|sprintf|f?scanf|gets)$/) && failure.pointer?.address !== undefined;
  return {
    events: [room, passed, index && !isCounter && writer.write(index)],
    cause: field || isString ? room?.span : undefined,
  };
}

/** Of the array in a struct that a library function has overrun. A field has no place of its own, so the text is searched. */
function fieldDeclaration({ problem, expression, syntax }: Failure): Span | undefined {
  const arrays =
    problem?.type === 'stated' && expression
      ? partsOf(expression, 'member').filter(({ type }) => type.kind === 'array')
      : [];
  if (arrays.length === 0) return undefined;
  const declaration = new RegExp(
    `(?<=\\bchar\\s[\\w\\s,[\\]]*)\\b${arrays[0].field.name}(?=\\s*\\[[^\\]]+\\]\\s*[;,])`,
    'g',
  );
  const found = syntax.program.files.flatMap((file) =>
    [...(file.isLibrary ? [] : file.text.matchAll(declaration))].map(({ index, 0: name }) => ({
      file,
      start: index,
      end: index + name.length,
    })),
  );
  return found.length === 1 ? found[0] : undefined;
}
