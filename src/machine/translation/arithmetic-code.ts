// The instructions that work on registers alone.
import { FAR_AWAY } from '../../memory/layout';
import { Op } from '../bytecode/ops';
import type { Instruction } from './instruction';
import { float, high, joined, low, setFloat, setLow, setWhole, whole } from './registers';
import { type Binary, type Code, LONG, f64, get, i32, i64, int, long, real, select, tee } from './wasm';

const ON_INTS = new Map<Op, Binary>([
  [Op.Add, i32.add],
  [Op.Subtract, i32.subtract],
  [Op.Multiply, i32.multiply],
  [Op.Divide, i32.divide],
  [Op.Remainder, i32.remainder],
  [Op.DivideUnsigned, i32.divideUnsigned],
  [Op.RemainderUnsigned, i32.remainderUnsigned],
  [Op.And, i32.and],
  [Op.Or, i32.or],
  [Op.Xor, i32.xor],
  [Op.ShiftLeft, i32.shiftLeft],
  [Op.ShiftRight, i32.shiftRight],
  [Op.ShiftRightUnsigned, i32.shiftRightUnsigned],
  [Op.JumpLess, i32.less],
  [Op.JumpLessEqual, i32.lessEqual],
  [Op.JumpEqual, i32.equal],
  [Op.JumpNotEqual, i32.notEqual],
  [Op.JumpBelow, i32.below],
  [Op.JumpBelowEqual, i32.belowEqual],
]);

const WITH_CONSTANT = new Map<Op, Binary>([
  [Op.AddConstant, i32.add],
  [Op.MultiplyConstant, i32.multiply],
  [Op.AndConstant, i32.and],
  [Op.ShiftRightConstant, i32.shiftRight],
  [Op.ShiftRightUnsignedConstant, i32.shiftRightUnsigned],
  [Op.Narrow, (value, count) => i32.shiftRight(i32.shiftLeft(value, count), count)],
  [Op.JumpEqualConstant, i32.equal],
  [Op.JumpNotEqualConstant, i32.notEqual],
  [Op.JumpLessConstant, i32.less],
  [Op.JumpGreaterConstant, i32.greater],
]);

const ON_LONGS = new Map<Op, Binary>([
  [Op.Add64, i64.add],
  [Op.Subtract64, i64.subtract],
  [Op.Multiply64, i64.multiply],
  [Op.And64, i64.and],
  [Op.Or64, i64.or],
  [Op.Xor64, i64.xor],
  [Op.Divide64, i64.divide],
  [Op.DivideUnsigned64, i64.divideUnsigned],
  [Op.Remainder64, i64.remainder],
  [Op.RemainderUnsigned64, i64.remainderUnsigned],
  [Op.ShiftLeft64, i64.shiftLeft],
  [Op.ShiftRight64, i64.shiftRight],
  [Op.ShiftRightUnsigned64, i64.shiftRightUnsigned],
  [Op.JumpEqual64, i64.equal],
  [Op.JumpNotEqual64, i64.notEqual],
  [Op.JumpLess64, i64.less],
  [Op.JumpLessEqual64, i64.lessEqual],
  [Op.JumpBelow64, i64.below],
  [Op.JumpBelowEqual64, i64.belowEqual],
]);

const ON_FLOATS = new Map<Op, Binary>([
  [Op.AddFloat, f64.add],
  [Op.SubtractFloat, f64.subtract],
  [Op.MultiplyFloat, f64.multiply],
  [Op.DivideFloat, f64.divide],
  [Op.JumpEqualFloat, f64.equal],
  [Op.JumpLessFloat, f64.less],
  [Op.JumpLessEqualFloat, f64.lessEqual],
]);

/** Whether a jump is taken. Missing where it always is. */
export function conditionOf({ op, a, b, extra }: Instruction): Code | undefined {
  if (op === Op.JumpZero64) return i64.isZero(whole(a));
  if (op === Op.JumpNotZero64) return i64.notEqual(whole(a), long(0));
  const onFloats = ON_FLOATS.get(op)?.(float(a), float(b));
  if (onFloats) return extra === 1 ? onFloats : i32.isZero(onFloats);
  return (
    ON_INTS.get(op)?.(low(a), low(b)) ??
    WITH_CONSTANT.get(op)?.(low(a), int(b)) ??
    ON_LONGS.get(op)?.(whole(a), whole(b))
  );
}

/** Missing for an instruction of another kind. */
export function arithmeticCode(instruction: Instruction): Code | undefined {
  const { op, a, b, c } = instruction;
  const onInts = ON_INTS.get(op);
  if (onInts) {
    const canTrap = op >= Op.Divide && op <= Op.RemainderUnsigned;
    const mayTrap = op <= Op.Remainder ? i32.belowEqual(i32.add(low(c), int(1)), int(1)) : i32.isZero(low(c));
    const check = canTrap ? instruction.refuseIf(mayTrap) : [];
    return [check, setLow(a, onInts(low(b), low(c)))];
  }
  const onLongs = ON_LONGS.get(op);
  if (onLongs) {
    const canTrap = op >= Op.Divide64 && op <= Op.RemainderUnsigned64;
    const check = canTrap ? instruction.refuseIf(i64.belowEqual(i64.add(whole(c), long(1)), long(1))) : [];
    return [check, setWhole(a, onLongs(whole(b), op >= Op.ShiftLeft64 ? i64.fromInt(low(c)) : whole(c)))];
  }
  const withConstant = WITH_CONSTANT.get(op);
  if (withConstant) return setLow(a, withConstant(low(b), int(c)));
  const onFloats = ON_FLOATS.get(op);
  return onFloats ? setFloat(a, onFloats(float(b), float(c))) : conversionCode(instruction);
}

function conversionCode(instruction: Instruction): Code | undefined {
  const { op, a, b, c } = instruction;
  switch (op) {
    case Op.Move:
      return setWhole(a, joined(low(b), high(b)));
    case Op.Constant:
      return setWhole(a, long((BigInt(c) << 32n) | BigInt(b >>> 0)));
    case Op.Offset:
      return setWhole(a, joined(i32.add(low(b), int(c)), high(b)));
    case Op.Index:
    case Op.Index64:
      return indexCode(instruction);
    case Op.Widen:
      return setWhole(a, i64.fromInt(low(b)));
    case Op.WidenUnsigned:
      return setWhole(a, i64.fromUnsigned(low(b)));
    case Op.NegateFloat:
      return setFloat(a, f64.negate(float(b)));
    case Op.RoundToSingle:
      return setFloat(a, f64.roundToSingle(float(b)));
    case Op.SingleFromBits:
      return setFloat(a, f64.fromSingleBits(low(b)));
    case Op.SingleToBits:
      return setLow(a, i32.singleBitsOf(float(b)));
    case Op.IntToFloat:
      return setFloat(a, f64.fromInt(low(b)));
    case Op.LongToFloat:
      return setFloat(a, f64.fromLong(whole(b)));
    case Op.UnsignedLongToFloat:
      return setFloat(a, f64.fromUnsignedLong(whole(b)));
    case Op.FloatToInt:
      return setLow(a, select(f64.less(f64.abs(float(b)), real(2 ** 31)), i32.fromReal(float(b)), int(1 << 31)));
    case Op.FloatToLong:
    case Op.FloatToUnsignedLong:
      return [
        instruction.refuseIf(i32.isZero(f64.less(f64.abs(float(b)), real(2 ** 63)))),
        setWhole(a, i64.fromReal(float(b))),
      ];
    default:
      return undefined;
  }
}

function indexCode({ op, a, b, c, extra }: Instruction): Code {
  const address = tee(LONG, i64.add(i64.fromInt(low(b)), i64.multiply(i64.fromInt(low(c)), long(extra))));
  const isInRange = i64.below(i64.add(get(LONG), long(FAR_AWAY - 1)), long(2 * FAR_AWAY - 1));
  const isNear = op === Op.Index ? isInRange : i32.and(isInRange, i64.equal(whole(c), i64.fromInt(low(c))));
  return setWhole(a, joined(select(isNear, i32.fromLong(address), int(FAR_AWAY)), high(b)));
}
