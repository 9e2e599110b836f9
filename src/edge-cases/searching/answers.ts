// What to type when a function reads its input: the same few values that a parameter would get.
import { userFrames } from '../../findings/places';
import type { Expression, Variable } from '../../lang/tree';
import { mentions, nodesIn, variableOf } from '../../lang/walk';
import { SPACES, parseScanFormat } from '../../library/format/scan-format';
import type { Machine } from '../../machine/machine';
import { choiceFor, isPosition, wordOf } from '../planning/choices';
import type { Choice } from '../planning/plan';
import { OwnFunction, isLibraryCall } from '../reading/functions';
import type { Reading } from '../reading/reading';
import { isCounterName } from '../reading/structure-types';
import { type Call, type Code, READS_INPUT, calleeOf, stringOf, targetsOf } from '../reading/syntax';
import type { Uses } from '../reading/uses';

export interface AnswerContext {
  /** The values that a choice may take now. */
  valuesOf(choice: Choice): number[];
  /** How many lines the call has read. */
  linesRead: number;
  isOpening: boolean;
  isTree: boolean;
}

/** Only the first lines of a call are varied in full. */
const VARIED_LINES = 2;

/** Each is one line. The machine stands at the call that waits, and `reading` is of the same compilation. */
export function answersFor(machine: Machine, reading: Reading, situation: AnswerContext): string[] {
  const frames = userFrames(machine).map(({ site }) => ({
    call: site.detail.expression,
    owner: reading.functions.all.find(({ symbol }) => symbol === site.routine.symbol),
  }));
  const { call, owner } = frames[0] ?? {};
  if (call?.kind !== 'call') return [];
  const name = calleeOf(call)?.name ?? '';
  const asker = owner ?? new OwnFunction(machine.launch.program.entry);
  const answer = (target: Expression | undefined, letter: string): string[] => {
    let [variable, where] = [target && (variableOf(target) ?? undefined), asker];
    // A function that only reads a value leaves it to its caller what the value is for.
    for (const frame of frames.slice(1)) {
      if (!frame.owner || !frame.call || !where.returned.some((value) => variableOf(value) === variable)) break;
      const taker = takerOf(frame.call, frame.owner, reading);
      if (taker) [variable, where] = taker;
    }
    if (variable) return answersTo(variable, letter, where, reading, situation);
    const isCount =
      target?.kind === 'member' && situation.isOpening && /size|cap|^n$/i.test(target.field.name) && letter === 'd';
    return isCount
      ? ['2', '4']
      : keysOf({ kind: 'key', values: [1, 2, 3], isSought: false }, situation).map((value) => write(value, letter));
  };
  if (!/scanf/.test(name)) {
    const [target] = targetsOf(call);
    if (target) return answer(target, 's');
    const [variable, where] = takerOf(call, asker, reading) ?? [];
    const letter = /int|long|float|double/.test(name) ? 'd' : /string|line/.test(name) ? 's' : 'c';
    return variable && where
      ? answersTo(variable, letter, where, reading, situation)
      : letter === 'c'
        ? ['']
        : answer(undefined, letter);
  }
  return scannedLines(call, name, answer);
}

function scannedLines(
  call: Call,
  name: string,
  answer: (target: Expression | undefined, letter: string) => string[],
): string[] {
  const format = stringOf(call.arguments[name.startsWith('f') ? 1 : 0]);
  const targets = targetsOf(call);
  let lines = format === undefined ? [] : [''];
  for (const directive of parseScanFormat(format ?? '')) {
    if (typeof directive === 'number') {
      if (directive !== SPACES) lines = lines.map((line) => line + String.fromCharCode(directive));
    } else if (!directive.isSuppressed) {
      const letter = directive.letter === 'c' ? 'c' : 's['.includes(directive.letter) ? 's' : 'd';
      const words = answer(targets[directive.argument], letter).slice(0, lines.length > 5 ? 1 : undefined);
      lines = lines.flatMap((line) => words.map((word) => (/\w$/.test(line) ? `${line} ${word}` : line + word)));
    }
  }
  return lines;
}

/** The variable or parameter that gets the result of a call. */
function takerOf(call: Expression, caller: OwnFunction, { functions }: Reading): [Variable, OwnFunction] | undefined {
  const isIt = (value: Expression): boolean => value === call || (value.kind === 'convert' && isIt(value.operand));
  for (const node of caller.nodes) {
    if (node.kind === 'assign' && node.target.kind === 'variable' && isIt(node.value))
      return [node.target.variable, caller];
    const declared =
      node.kind === 'declare' &&
      node.declarations.find(({ initializer: [part] = [] }) => part && 'value' in part && isIt(part.value));
    if (declared) return [declared.variable, caller];
    const callee = functions.calledBy(node);
    const parameter = node.kind === 'call' ? callee?.parameters[node.arguments.findIndex(isIt)] : undefined;
    if (callee && parameter) return [parameter, callee];
  }
  return undefined;
}

function answersTo(
  variable: Variable,
  letter: string,
  owner: OwnFunction,
  reading: Reading,
  situation: AnswerContext,
): string[] {
  const uses = reading.usesOf(variable, owner);
  const isData = uses.isStored || uses.isSought;
  const keys = (): number[] => keysOf({ kind: 'key', values: [1, 2, 3], isSought: false }, situation);
  // A number is also a line that most formats take.
  if (letter === 's') return keys().map((value) => write(value, uses.isParsed ? 'd' : 's'));
  if (letter === 'c') {
    const marks = uses.equals.filter((code) => code > 32).map((code) => String.fromCharCode(code).toLowerCase());
    return [
      ...new Set([...marks, ...(isData || marks.length === 0 ? keys().map((value) => write(value, 'c')) : ['n'])]),
    ];
  }
  if (!isData && isCount(variable, uses, owner, reading))
    return uses.isSize || owner.globals.size > 1
      ? ['2', '4']
      : [
          '1',
          '2',
          '3',
          ...(situation.isOpening && situation.linesRead === 0 && variable.storage === 'local' ? ['0'] : []),
        ];
  if (!isData && !isPosition(variable, uses))
    return [...new Set([...uses.equals, ...(uses.equals.length > 1 ? [] : [...keys(), 0])])].map(String);
  if (situation.isOpening && uses.isSubscript) return ['1'];
  const choice = choiceFor(variable, { uses, examples: [], isTree: situation.isTree });
  if (!choice) return [];
  // Keys are also tested against the one that ends the input.
  return [
    ...new Set(choice.kind === 'key' ? [...keysOf(choice, situation), ...uses.equals] : situation.valuesOf(choice)),
  ].map(String);
}

function keysOf(choice: Choice, situation: AnswerContext): number[] {
  return situation.linesRead < VARIED_LINES ? situation.valuesOf(choice) : [situation.linesRead + 1];
}

/** How many elements are to be read or made. */
function isCount(variable: Variable, uses: Uses, owner: OwnFunction, { functions }: Reading): boolean {
  const makes = (node: Code): boolean =>
    isLibraryCall(node, READS_INPUT) ||
    isLibraryCall(node, /^[mc]alloc$/) ||
    functions.calledBy(node)?.allocates === true;
  const repeats = (node: Code): boolean =>
    (node.kind === 'loop' || node.kind === 'do') &&
    node.condition !== undefined &&
    mentions(node.condition, variable) &&
    [...nodesIn(node.body)].some(makes);
  return (
    uses.isSize ||
    (uses.isBound && owner.nodes.some(repeats)) ||
    (variable.storage === 'static' && isCounterName(variable.name) && !uses.isSubscript)
  );
}

function write(value: number, letter: string): string {
  return letter === 'd' ? String(value) : letter === 's' ? wordOf(value) : wordOf(value === 1 ? 1 : value + 1);
}
