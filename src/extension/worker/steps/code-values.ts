// The values of the program's own names at one step, for a hover and for the ends of lines.
import { Refusal, refuse } from '../../../debugger/refusal';
import { briefText, detailedText } from '../../../debugger/values/brief-text';
import { Evaluation } from '../../../debugger/values/evaluation';
import { globalOf } from '../../../debugger/values/expressions';
import { type Stored, valueOf } from '../../../debugger/values/operand';
import { problemAt } from '../../../debugger/values/value-text';
import { isWithin, placeAt, placeOf, type Span, textOf } from '../../../lang/source';
import type { FunctionSymbol, Program, Variable } from '../../../lang/tree';
import { sizeOf } from '../../../lang/types';
import { nodesIn } from '../../../lang/walk';
import { withCommas } from '../../../text/english';
import { normalize } from '../../../text/paths';
import type { Frame, Place, Snapshot } from '../../../trace/snapshot';
import type { ValueLocation } from '../../messages';
import { declarationOf, type Use, usesIn } from './uses';

export interface Reading {
  at: Place;
  end: Place;
  lines: string[];
  /** Which step, and which call. */
  moment: string;
  valueLocation?: ValueLocation;
}

export interface LineValues {
  file: string;
  lines: { line: number; text: string }[];
}

const MOST_ON_A_LINE = 4;
const MOST_LINES = 80;

/** The variable is not there at this step, and there is nothing to say of it. */
class Absent extends Refusal {}

/** The smallest use at a place, read in the innermost call of its function. */
export function readingAt(program: Program, snapshot: Snapshot, place: Place): Reading | undefined {
  const holds = ({ span }: { span: Span }): boolean => {
    if (normalize(span.file.path) !== place.file) return false;
    const order = (other: Place): number => place.line - other.line || place.column - other.column;
    return order(placeOf(span)) >= 0 && order(placeAt(span.file, span.end)) < 0;
  };
  const symbols = [...program.functions, program.entry].filter(
    ({ definition, span }) => definition && !span.file.isLibrary,
  );
  const symbol = symbols.find((each) => usesIn(each).some(holds));
  const use = (symbol ? usesIn(symbol) : program.statics.flatMap(declarationOf)).findLast(holds);
  if (!use) return undefined;
  const frame = symbol && innermostFrame(snapshot, ({ code }) => code?.symbol === symbol);
  const call = frame?.kind === 'function' ? `, in ${frame.function}()` : '';
  const where = { at: placeOf(use.span), end: placeAt(use.span.file, use.span.end) };
  const moment = `At step ${withCommas(snapshot.step)}${call}.`;
  try {
    const stored = read(use, snapshot, frame);
    const value = valueOf(snapshot, stored);
    const target = value.kind === 'pointer' ? value.value : undefined;
    const valueLocation = { at: stored.at, size: sizeOf(stored.type), target };
    return { ...where, moment, lines: detailedText(snapshot, stored, use.text), valueLocation };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return error instanceof Absent
      ? undefined
      : { ...where, moment, lines: [`${use.text} has no value: ${error.message}`] };
  }
}

/** For the lines of the current function as far as it has come. Later lines would show values that they never see. */
export function lineValues(program: Program, snapshot: Snapshot): LineValues | undefined {
  const frame = innermostFrame(snapshot, ({ code }) => code !== undefined && !code.span.file.isLibrary);
  const hasEnded = !frame && program.entry.definition?.isTopLevel;
  const symbol: FunctionSymbol | undefined = hasEnded ? program.entry : frame?.code?.symbol;
  if (!symbol) return undefined;
  const { file, line: current } = frame?.at ?? snapshot.at;
  const byLine = new Map<number, Set<string>>();
  let told: Span | undefined;
  for (const use of usesIn(symbol)) {
    const at = placeOf(use.span);
    if (at.file !== file || at.line > current || at.line <= current - MOST_LINES) continue;
    // An index stays worth telling beside its element; `a` and `a->b` beside `a->b->c` do not.
    if (told && isWithin(use.span, told) && use.expression.type.kind !== 'integer') continue;
    try {
      const text = `${use.text} ${briefText(snapshot, read(use, snapshot, frame))}`;
      byLine.set(at.line, (byLine.get(at.line) ?? new Set<string>()).add(text));
      told = use.span;
    } catch (error) {
      // Its parts follow, and one of them says why.
      if (!(error instanceof Refusal)) throw error;
    }
  }
  const lines = [...byLine].map(([line, texts]) => ({ line, text: [...texts].slice(0, MOST_ON_A_LINE).join(', ') }));
  return { file, lines };
}

function innermostFrame(snapshot: Snapshot, isWanted: (frame: Frame) => boolean): Frame | undefined {
  for (let depth = snapshot.frameCount - 1; depth >= 0; depth--) {
    const frame = snapshot.frame(depth);
    if (isWanted(frame)) return frame;
  }
  return undefined;
}

/** Refuses what the program itself could not read, though a snapshot still knows what a freed block held. */
function read({ expression, text }: Use, snapshot: Snapshot, frame: Frame | undefined): Stored {
  const locate = (variable: Variable): Stored => {
    const view = [...(frame?.variables ?? []), ...snapshot.globals].find(({ declaration }) => declaration === variable);
    const isShared =
      variable.storage === 'static' && !variable.owner && snapshot.globals.some(({ name }) => name === variable.name);
    const { type, location } = view ?? (isShared ? globalOf(snapshot, variable) : absent());
    return { type, at: location };
  };
  const evaluation = new Evaluation(snapshot, locate);
  for (const part of [...nodesIn(expression)].reverse()) {
    const target = part.kind === 'dereference' && evaluation.operand(part);
    const problem = target && 'at' in target && problemAt(snapshot, target.at);
    if (!problem) continue;
    const pointer = part.pointer.kind === 'offset' ? part.pointer.pointer : part.pointer;
    refuse(
      problem.startsWith('freed') ? `what ${textOf(pointer.span)} points to was ${problem}` : `it lies ${problem}`,
    );
  }
  const operand = evaluation.operand(expression);
  return 'at' in operand ? operand : refuse(`${text} is not in memory`);
}

function absent(): never {
  throw new Absent();
}
