// WebAssembly's binary format, as far as the translation needs it. Code is built as nested arrays, operands first.

/** A block or a loop, to branch to. */
export class Label {
  depth = 0;
}

/** Opens a label's block, or branches to it, by `opcode`. */
interface Marker {
  readonly opcode: number;
  readonly label?: Label;
}

export type Code = number | Marker | readonly Code[];

export const enum ValueType {
  I32 = 0x7f,
  I64 = 0x7e,
}

const enum Section {
  Types = 1,
  Imports,
  Functions,
  Exports = 7,
  Code = 10,
}

const enum Opcode {
  Block = 0x02,
  Loop = 0x03,
  If = 0x04,
  End = 0x0b,
  Branch = 0x0c,
  BranchIf = 0x0d,
  NoResult = 0x40,
}

function unsigned(value: number): Code {
  return value < 0x80 ? value : [(value & 0x7f) | 0x80, unsigned(value >>> 7)];
}

function signed(value: number): Code {
  return value >= -0x40 && value < 0x40 ? value & 0x7f : [(value & 0x7f) | 0x80, signed(value >> 7)];
}

function signedLong(value: bigint): Code {
  return BigInt.asIntN(32, value) === value
    ? signed(Number(value))
    : [Number(value & 0x7fn) | 0x80, signedLong(value >> 7n)];
}

export const int = (value: number): Code => [0x41, signed(value | 0)];
export const long = (value: number | bigint): Code => [0x42, signedLong(BigInt.asIntN(64, BigInt(value)))];
export const real = (value: number): Code => [0x44, ...new Uint8Array(Float64Array.of(value).buffer)];

export const get = (local: number): Code => [0x20, local];
export const set = (local: number, value: Code): Code => [value, 0x21, local];
export const tee = (local: number, value: Code): Code => [value, 0x22, local];
export const call = (index: number, ...operands: Code[]): Code => [operands, 0x10, unsigned(index)];
export const give = (value: Code): Code => [value, 0x0f];
export const select = (test: Code, yes: Code, no: Code): Code => [yes, no, test, 0x1b];

export const END: Code = { opcode: Opcode.End };
export const openBlock = (label: Label): Code => ({ opcode: Opcode.Block, label });
export const openLoop = (label: Label): Code => ({ opcode: Opcode.Loop, label });
export const when = (test: Code, ...body: Code[]): Code => [test, { opcode: Opcode.If }, body, END];
export const branch = (label: Label): Code => ({ opcode: Opcode.Branch, label });
export const branchIf = (label: Label, test: Code): Code => [test, { opcode: Opcode.BranchIf, label }];

export function repeatWhile(test: Code, ...body: Code[]): Code {
  const again = new Label();
  return [openLoop(again), when(test, body, branch(again)), END];
}

/** Finds by halving the last of `cases` whose key is at most `value`. Their code must not fall through. */
export function search(value: Code, cases: [key: number, code: Code][]): Code {
  if (cases.length === 1) return cases[0][1];
  const middle = cases.length >> 1;
  const lower = when(i32.less(value, int(cases[middle][0])), search(value, cases.slice(0, middle)));
  return [lower, search(value, cases.slice(middle))];
}

export type Unary = (operand: Code) => Code;
export type Binary = (left: Code, right: Code) => Code;
export type Load = (address: Code, offset: number) => Code;
export type Store = (address: Code, offset: number, value: Code) => Code;

const unary =
  (opcode: Code): Unary =>
  (operand) => [operand, opcode];
const binary =
  (opcode: number): Binary =>
  (left, right) => [left, right, opcode];
const load =
  (opcode: number): Load =>
  (address, offset) => [address, opcode, 0, unsigned(offset)];
const store =
  (opcode: number): Store =>
  (address, offset, value) => [address, value, opcode, 0, unsigned(offset)];

/** Both widths have the same tests and operators, in the same order. "Below" and "above" are unsigned. */
function integerOps(test: number, operator: number): Record<IntegerOp, Binary> & { isZero: Unary } {
  return {
    isZero: unary(test),
    equal: binary(test + 1),
    notEqual: binary(test + 2),
    less: binary(test + 3),
    below: binary(test + 4),
    greater: binary(test + 5),
    above: binary(test + 6),
    lessEqual: binary(test + 7),
    belowEqual: binary(test + 8),
    aboveEqual: binary(test + 10),
    add: binary(operator),
    subtract: binary(operator + 1),
    multiply: binary(operator + 2),
    divide: binary(operator + 3),
    divideUnsigned: binary(operator + 4),
    remainder: binary(operator + 5),
    remainderUnsigned: binary(operator + 6),
    and: binary(operator + 7),
    or: binary(operator + 8),
    xor: binary(operator + 9),
    shiftLeft: binary(operator + 10),
    shiftRight: binary(operator + 11),
    shiftRightUnsigned: binary(operator + 12),
    rotateRight: binary(operator + 14),
  };
}

type IntegerOp =
  | ('equal' | 'notEqual' | 'less' | 'below' | 'greater' | 'above' | 'lessEqual' | 'belowEqual' | 'aboveEqual')
  | ('add' | 'subtract' | 'multiply' | 'divide' | 'divideUnsigned' | 'remainder' | 'remainderUnsigned')
  | ('and' | 'or' | 'xor' | 'shiftLeft' | 'shiftRight' | 'shiftRightUnsigned' | 'rotateRight');

export const i32 = {
  ...integerOps(0x45, 0x6a),
  load: load(0x28),
  load8: load(0x2c),
  loadUnsigned8: load(0x2d),
  load16: load(0x2e),
  loadUnsigned16: load(0x2f),
  store: store(0x36),
  store8: store(0x3a),
  store16: store(0x3b),
  fromLong: unary(0xa7),
  fromReal: unary([0xfc, 0x02]),
  singleBitsOf: unary([0xb6, 0xbc]),
};

export const i64 = {
  ...integerOps(0x50, 0x7c),
  load: load(0x29),
  store: store(0x37),
  fromInt: unary(0xac),
  fromUnsigned: unary(0xad),
  fromReal: unary([0xfc, 0x06]),
};

export const f64 = {
  load: load(0x2b),
  store: store(0x39),
  equal: binary(0x61),
  less: binary(0x63),
  lessEqual: binary(0x65),
  abs: unary(0x99),
  negate: unary(0x9a),
  add: binary(0xa0),
  subtract: binary(0xa1),
  multiply: binary(0xa2),
  divide: binary(0xa3),
  fromInt: unary(0xb7),
  fromLong: unary(0xb9),
  fromUnsignedLong: unary(0xba),
  fromSingleBits: unary([0xbe, 0xbb]),
  roundToSingle: unary([0xb6, 0xbb]),
};

/** Every function takes ints and gives an int. After its parameters it has ints up to `LONG`, which has 64 bits. */
export interface WasmFunction {
  readonly parameters: number;
  readonly body: Code;
}

export const LONG = 12;
const MOST_PARAMETERS = 5;

function flatten(code: Code): number[] {
  const bytes: number[] = [];
  let depth = 0;
  const write = (part: Code): void => {
    if (typeof part === 'number') {
      bytes.push(part);
    } else if (!('opcode' in part)) {
      for (let index = 0; index < part.length; index++) write(part[index]);
    } else {
      const { opcode, label } = part;
      bytes.push(opcode);
      if (opcode === Opcode.End) depth--;
      else if (opcode > Opcode.End) write(unsigned(depth - label!.depth));
      else {
        bytes.push(Opcode.NoResult);
        depth++;
        if (label) label.depth = depth;
      }
    }
  };
  write(code);
  return bytes;
}

const list = (items: Code[]): Code => [unsigned(items.length), items];
const name = (text: string): Code => list([...text].map((character) => character.charCodeAt(0)));

function sized(code: Code): Code {
  const bytes = flatten(code);
  return [unsigned(bytes.length), bytes];
}

export interface EncodedFunction {
  readonly parameters: number;
  readonly bytes: Uint8Array;
}

/** Code as arrays is many times larger, so each function is encoded as soon as it is made. */
export function encode({ parameters, body }: WasmFunction): EncodedFunction {
  const locals = [2, LONG - parameters, ValueType.I32, 1, ValueType.I64];
  const bytes = flatten([locals, body, Opcode.End]);
  return { parameters, bytes: new Uint8Array(flatten(unsigned(bytes.length)).concat(bytes)) };
}

/**
 * A module that imports `host.memory` and the functions in `imports`, each with its count of parameters. Those come first
 * in the numbering of functions. It exports its last function as `run`.
 */
export function moduleOf(imports: Record<string, number>, functions: EncodedFunction[]): Uint8Array<ArrayBuffer> {
  const ints = (count: number): Code => list(new Array<Code>(count).fill(ValueType.I32));
  const types = Array.from({ length: MOST_PARAMETERS + 1 }, (_, count) => [0x60, ints(count), ints(1)]);
  const imported = Object.entries(imports).map(([key, parameters]) => [name('host'), name(key), 0, parameters]);
  const count = flatten(unsigned(functions.length));
  const codeLength = functions.reduce((sum, { bytes }) => sum + bytes.length, 0);
  const head = flatten([
    [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    [Section.Types, sized(list(types))],
    [Section.Imports, sized(list([...imported, [name('host'), name('memory'), 2, 0, 0]]))],
    [Section.Functions, sized(list(functions.map(({ parameters }) => parameters)))],
    [Section.Exports, sized(list([[name('run'), 0, unsigned(imported.length + functions.length - 1)]]))],
    [Section.Code, unsigned(count.length + codeLength), count],
  ]);
  const module = new Uint8Array(head.length + codeLength);
  let length = 0;
  for (const bytes of [head, ...functions.map((each) => each.bytes)]) {
    module.set(bytes, length);
    length += bytes.length;
  }
  return module;
}
