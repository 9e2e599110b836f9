// Works out a typed expression over a snapshot. It only reads, so it cannot change the run.
import { foldComparison, foldFloats, foldIntegers, wrapInteger } from '../../lang/check/constants';
import { textOf } from '../../lang/source';
import type { ArithmeticOperator, Expression, ExpressionOf, Variable } from '../../lang/tree';
import { type Type, isScalar, sizeOf } from '../../lang/types';
import { type Pointer, isNull } from '../../memory/pointer';
import { counted } from '../../text/english';
import type { Snapshot } from '../../trace/snapshot';
import { refuse } from '../refusal';
import { type Operand, type Stored, memberOf, stringAt, valueOf } from './operand';
import { problemAt } from './value-text';

/** A pointer is its 64 bits, as the machine has them. */
type Scalar = bigint | number;

const LONGEST_COMPARED = 1 << 16;
const PURE_FUNCTIONS = ['strlen', 'strcmp', 'strncmp', 'abs'];

function bitsOf({ address, block }: Pointer): bigint {
  return (BigInt(block >>> 0) << 32n) | BigInt(address >>> 0);
}

function pointerOf(bits: Scalar): Pointer {
  return { address: Number(BigInt.asIntN(32, BigInt(bits))), block: Number(BigInt.asIntN(32, BigInt(bits) >> 32n)) };
}

function computed(type: Type, scalar: Scalar | boolean): Operand {
  if (type.kind === 'float') {
    return { type, value: { kind: 'float', value: type.size === 4 ? Math.fround(Number(scalar)) : Number(scalar) } };
  }
  if (type.kind === 'pointer') return { type, value: { kind: 'pointer', value: pointerOf(BigInt(scalar)) } };
  if (type.kind !== 'integer') return { type, value: { kind: 'unreadable' } };
  if (type.name === '_Bool') scalar = Boolean(scalar);
  if (typeof scalar === 'number') scalar = Number.isFinite(scalar) ? Math.trunc(scalar) : 0;
  return { type, value: { kind: 'integer', value: wrapInteger(BigInt(scalar), type) } };
}

function strideOf({ type }: Expression): number {
  return type.kind === 'pointer' ? sizeOf(type.target) || 1 : 1;
}

/** The bytes of a string literal, through the conversions around it. */
function literalIn(expression: Expression): Uint8Array | undefined {
  while (expression.kind === 'convert' || expression.kind === 'address') expression = expression.operand;
  const part =
    expression.kind === 'variable' && expression.variable.storage === 'literal' && expression.variable.initializer?.[0];
  if (!part || !('bytes' in part)) return undefined;
  return part.bytes.includes(0) ? part.bytes.subarray(0, part.bytes.indexOf(0)) : part.bytes;
}

export class Evaluation {
  constructor(
    private readonly snapshot: Snapshot,
    private readonly locate: (variable: Variable) => Stored,
  ) {}

  isTrue(expression: Expression): boolean {
    return Number(this.scalar(expression)) !== 0;
  }

  operand(expression: Expression): Operand {
    const { type } = expression;
    const literal = literalIn(expression);
    if (literal) return { type, text: JSON.stringify(new TextDecoder().decode(literal)) };
    switch (expression.kind) {
      case 'integer':
      case 'float':
        return computed(type, expression.value);
      case 'variable':
        return this.locate(expression.variable);
      case 'function':
        return { type, text: `${expression.symbol.name}()` };
      case 'dereference':
        return this.dereference(expression);
      case 'member':
        return memberOf(this.stored(expression.record), expression.field);
      case 'address': {
        const target = this.operand(expression.operand);
        return 'at' in target ? computed(type, bitsOf(target.at)) : { ...target, type };
      }
      case 'convert':
        return computed(type, this.scalar(expression.operand));
      case 'unary': {
        if (expression.operator === '!') return computed(type, !this.isTrue(expression.operand));
        const value = this.scalar(expression.operand);
        return computed(type, expression.operator === '-' ? -value : ~value);
      }
      case 'arithmetic':
        return computed(type, this.arithmetic(expression.operator, expression));
      case 'comparison':
        return computed(type, this.comparison(expression));
      case 'logical': {
        const left = this.isTrue(expression.left);
        return computed(type, left === (expression.operator === '||') ? left : this.isTrue(expression.right));
      }
      case 'comma':
        this.operand(expression.left);
        return this.operand(expression.right);
      case 'conditional':
        return this.operand(
          this.isTrue(expression.condition) ? (expression.whenTrue ?? expression.condition) : expression.whenFalse,
        );
      case 'offset': {
        const { address, block } = pointerOf(this.scalar(expression.pointer));
        const bytes = Number(this.scalar(expression.index)) * strideOf(expression.pointer);
        const moved = expression.operator === '+' ? address + bytes : address - bytes;
        if (moved !== (moved | 0)) refuse(`${textOf(expression.span)} lies far outside its block`);
        return computed(type, bitsOf({ address: moved, block }));
      }
      case 'difference': {
        const [left, right] = [expression.left, expression.right].map((side) => pointerOf(this.scalar(side)).address);
        return computed(type, (left - right) / strideOf(expression.left));
      }
      case 'call':
        return computed(type, this.call(expression));
      case 'assign':
      case 'update':
        return refuse(`${textOf(expression.span)} would change the program, and the debugger only looks`);
      case 'operation':
        return this.refuseCall(expression.name);
      default:
        return refuse(`the debugger cannot work out ${textOf(expression.span)}`);
    }
  }

  private stored(expression: Expression): Stored {
    const operand = this.operand(expression);
    return 'at' in operand ? operand : refuse(`${textOf(expression.span)} is not in the program's memory`);
  }

  private scalar(expression: Expression): Scalar {
    const operand = this.operand(expression);
    if ('at' in operand && operand.type.kind === 'array') return bitsOf(operand.at);
    if ('text' in operand) refuse(`${textOf(expression.span)} has no address here; compare strings with strcmp`);
    if (!isScalar(operand.type)) refuse(`${textOf(expression.span)} is not a number or a pointer`);
    const value = valueOf(this.snapshot, operand);
    if (value.kind === 'unset') refuse(`${textOf(expression.span)} is unset`);
    if (value.kind === 'unreadable') refuse(`${textOf(expression.span)} lies outside its block`);
    return value.kind === 'pointer' ? bitsOf(value.value) : value.value;
  }

  private dereference({ type, pointer }: ExpressionOf<'dereference'>): Stored {
    const at = pointerOf(this.scalar(pointer));
    const name = textOf((pointer.kind === 'offset' && at.block === 0 ? pointer.pointer : pointer).span);
    if (isNull(at) || (at.block === 0 && pointer.kind === 'offset')) refuse(`${name} is NULL`);
    const state = at.block < 0 ? 'live' : this.snapshot.block(at.block)?.state;
    if (!state) refuse(`${name} points to no object`);
    if (state === 'ended') refuse(`what ${name} points to is ${problemAt(this.snapshot, at)}`);
    return { type, at };
  }

  private arithmetic(operator: ArithmeticOperator, { type, span, left, right }: ExpressionOf<'arithmetic'>): Scalar {
    const [a, b] = [this.scalar(left), this.scalar(right)];
    if (type.kind !== 'integer') return foldFloats(operator, Number(a), Number(b));
    return foldIntegers(operator, BigInt(a), BigInt(b), type) ?? refuse(`${textOf(span)} divides by zero`);
  }

  private comparison({ operator, left, right }: ExpressionOf<'comparison'>): boolean {
    const sides = [this.scalar(left), this.scalar(right)];
    const isOrder = left.type.kind === 'pointer' && operator !== '==' && operator !== '!=';
    const [a, b] = isOrder ? sides.map((side) => pointerOf(side).address) : sides;
    return foldComparison(operator, a, b);
  }

  private call({ callee, arguments: args }: ExpressionOf<'call'>): Scalar {
    const symbol = callee.kind === 'address' && callee.operand.kind === 'function' ? callee.operand.symbol : undefined;
    const name = symbol?.name ?? textOf(callee.span);
    const isUsers = symbol?.definition && !symbol.span.file.isLibrary;
    if (isUsers || !PURE_FUNCTIONS.includes(name)) this.refuseCall(name);
    const wanted = { strcmp: 2, strncmp: 3 }[name] ?? 1;
    if (args.length !== wanted) refuse(`${name} takes ${counted(wanted, 'argument')}, not ${args.length}`);
    if (name === 'abs') return Math.abs(Number(this.scalar(args[0])));
    if (name === 'strlen') return this.string(args[0], Infinity).length;
    const most = name === 'strncmp' ? Number(this.scalar(args[2])) : Infinity;
    const [a, b] = [this.string(args[0], most), this.string(args[1], most)];
    let index = 0;
    while (index < a.length && a[index] === b[index]) index++;
    return (a[index] ?? 0) - (b[index] ?? 0);
  }

  private string(expression: Expression, most: number): number[] {
    const literal = literalIn(expression);
    if (literal) return [...literal].slice(0, most);
    const { bytes, isEnded } = stringAt(
      this.snapshot,
      pointerOf(this.scalar(expression)),
      Math.min(most, LONGEST_COMPARED),
    );
    return isEnded || bytes.length === most
      ? bytes
      : refuse(`${textOf(expression.span)} is not a string that can be read to its end`);
  }

  private refuseCall(name: string): never {
    return refuse(`calling ${name} might change the program; the debugger calls only ${PURE_FUNCTIONS.join(', ')}`);
  }
}
