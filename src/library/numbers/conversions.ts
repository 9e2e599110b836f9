// stdlib's conversions from text, and its integer arithmetic.
import { fail } from '../../memory/fault';
import { isNull, plus } from '../../memory/pointer';
import { stringByte } from '../bytes';
import { generalText } from '../format/float-text';
import type { Native, NativeCall } from '../native';
import { setErrno } from '../statics';
import { DOUBLE, type Precision, SINGLE, hasSignBit } from './float-bits';
import { type ByteAt, type Parsed, parseInteger, parseReal } from './parse';

function textArgument(call: NativeCall): ByteAt {
  const text = call.pointer(0);
  return (offset) => stringByte(call.memory, text, offset);
}

function valueOf<Value>(call: NativeCall, parsed: Parsed<Value>): Value {
  if (parsed.isOutOfRange) setErrno(call, 'ERANGE');
  return parsed.value;
}

/** For the functions whose second argument receives the end of the number. */
function valueAndEndOf<Value>(call: NativeCall, parsed: Parsed<Value>): Value {
  if (!isNull(call.pointer(1))) call.memory.writePointer(call.pointer(1), plus(call.pointer(0), parsed.end));
  return valueOf(call, parsed);
}

function stringToInteger(isSigned: boolean): Native {
  return (call) => {
    const base = call.int(2);
    const isValid = base === 0 || (base >= 2 && base <= 36);
    if (!isValid) setErrno(call, 'EINVAL');
    const value = isValid ? valueAndEndOf(call, parseInteger(textArgument(call), base, isSigned)) : 0;
    call.returnLong(typeof value === 'number' ? value : BigInt.asIntN(64, value));
  };
}

function stringToReal(precision: Precision): Native {
  return (call) => call.returnDouble(valueAndEndOf(call, parseReal(textArgument(call), precision)));
}

function divide(size: 4 | 8): Native {
  return (call) => {
    const [dividend, divisor] = [0, 1].map((index) => (size === 4 ? BigInt(call.int(index)) : call.bigint(index)));
    if (divisor === 0n) fail('division-by-zero', `${call.textOf(1)} is 0`);
    call.memory.writeInteger(call.resultAddress(), size, dividend / divisor);
    call.memory.writeInteger(plus(call.resultAddress(), size), size, dividend % divisor);
  };
}

const atol: Native = (call) => call.returnLong(valueOf(call, parseInteger(textArgument(call), 10, true)));
const labs: Native = (call) => {
  const value = call.bigint(0);
  call.returnLong(BigInt.asIntN(64, value < 0n ? -value : value));
};

export const conversionNatives: Record<string, Native> = {
  atoi(call) {
    const value = valueOf(call, parseInteger(textArgument(call), 10, true));
    call.returnInt(typeof value === 'number' ? value | 0 : Number(BigInt.asIntN(32, value)));
  },
  atol,
  atoll: atol,
  atof: (call) => call.returnDouble(valueOf(call, parseReal(textArgument(call), DOUBLE))),
  strtol: stringToInteger(true),
  strtoll: stringToInteger(true),
  strtoimax: stringToInteger(true),
  strtoul: stringToInteger(false),
  strtoull: stringToInteger(false),
  strtoumax: stringToInteger(false),
  strtof: stringToReal(SINGLE),
  strtod: stringToReal(DOUBLE),
  strtold: stringToReal(DOUBLE),
  gcvt(call) {
    const value = call.double(0);
    const precision = Math.min(call.int(1), 17);
    const digits = Number.isFinite(value) ? generalText(Math.abs(value), precision, false) : value ? 'inf' : 'nan';
    call.memory.writeString(call.pointer(2), hasSignBit(value) ? `-${digits}` : digits);
    call.returnPointer(call.pointer(2));
  },
  abs: (call) => call.returnInt(Math.abs(call.int(0)) | 0),
  labs,
  llabs: labs,
  imaxabs: labs,
  div: divide(4),
  ldiv: divide(8),
  lldiv: divide(8),
  imaxdiv: divide(8),
  ffs: (call) => call.returnInt(32 - Math.clz32(call.int(0) & -call.int(0))),
};
