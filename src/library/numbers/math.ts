// math.h. Each function is computed in double precision, for `float` and `long double` too.
import type { Native, NativeCall } from '../native';
import { setErrno } from '../statics';
import { acos, asin, atan, atan2, cos, exp, hypot, log, log2, pow, sin, tan } from './elementary';
import {
  binaryExponent,
  copySign,
  fusedMultiplyAdd,
  nearestRemainder,
  nextAfter,
  roundAwayFromZero,
  roundToEven,
  scaleByPowerOfTwo,
} from './exact';
import { DOUBLE, SINGLE, hasSignBit, signedNan } from './float-bits';
import { complementaryErrorFunction, errorFunction, gamma, logGamma } from './special';

const UNARY: Record<string, (x: number) => number> = {
  acos,
  asin,
  atan,
  cos,
  sin,
  tan,
  acosh: Math.acosh,
  asinh: Math.asinh,
  atanh: Math.atanh,
  cosh: Math.cosh,
  sinh: Math.sinh,
  tanh: Math.tanh,
  exp,
  exp2: (x) => pow(2, x),
  exp10: (x) => pow(10, x),
  expm1: Math.expm1,
  log,
  log10: Math.log10,
  log1p: Math.log1p,
  log2,
  logb: binaryExponent,
  cbrt: Math.cbrt,
  fabs: Math.abs,
  sqrt: Math.sqrt,
  erf: errorFunction,
  erfc: complementaryErrorFunction,
  lgamma: logGamma,
  tgamma: gamma,
  ceil: Math.ceil,
  floor: Math.floor,
  nearbyint: roundToEven,
  rint: roundToEven,
  round: roundAwayFromZero,
  trunc: Math.trunc,
};

const BINARY: Record<string, (x: number, y: number) => number> = {
  atan2,
  hypot,
  pow,
  fmod: (x, y) => x % y,
  remainder: nearestRemainder,
  copysign: copySign,
  fdim: (x, y) => (x <= y ? 0 : x - y),
  fmax: (x, y) => (x > y || Number.isNaN(y) ? x : y),
  fmin: (x, y) => (x < y || Number.isNaN(y) ? x : y),
};

/** Outside their domain these give `nan`, and the others `-nan`. */
const WITH_POSITIVE_NAN = new Set(['acos', 'asin', 'log10', 'tgamma']);
/** Of a finite number other than zero, these give zero only by underflow. */
const NEVER_ZERO = new Set(['exp', 'exp2', 'exp10', 'pow', 'erfc', 'tgamma', 'ldexp', 'atan2', 'nextafter']);
const LEAST_LONG = -(2n ** 63n);

const enum Class {
  Nan,
  Infinite,
  Zero,
  Subnormal,
  Normal,
}

/** For a result that is not finite. */
function exceptional(call: NativeCall, name: string, result: number, x: number, y: number): number {
  if (name === 'fabs' || name === 'copysign' || (name === 'logb' && x === 0)) return result;
  if (Number.isNaN(result) && (Number.isNaN(x) || Number.isNaN(y))) return Number.isNaN(x) ? x : y;
  if (Number.isNaN(result)) {
    setErrno(call, 'EDOM');
    return signedNan(!WITH_POSITIVE_NAN.has(name));
  }
  if (Number.isFinite(x) && Number.isFinite(y)) setErrno(call, 'ERANGE');
  return result;
}

function roundingToLong(round: (x: number) => number): Native {
  return (call) => {
    const rounded = round(call.double(0));
    call.returnLong(Math.abs(rounded) < 2 ** 63 ? BigInt(rounded) : LEAST_LONG);
  };
}

/** The functions of one floating type, by their names for `double`. */
function functionsOfSize(size: 4 | 8 | 16): Record<string, Native> {
  const narrow = size === 4 ? Math.fround : (x: number): number => x;
  const checked = (name: string, compute: (x: number, y: number) => number, isBinary: boolean): Native => {
    return (call) => {
      const x = call.double(0);
      const y = isBinary ? call.double(1) : 0;
      const result = narrow(compute(x, y));
      if (result === 0 && NEVER_ZERO.has(name) && Number.isFinite(x + y) && x !== 0) setErrno(call, 'ERANGE');
      call.returnDouble(Number.isFinite(result) ? result : exceptional(call, name, result, x, y));
    };
  };
  const scaling =
    (exponentOf: (call: NativeCall) => number): Native =>
    (call) =>
      checked('ldexp', (x) => scaleByPowerOfTwo(x, exponentOf(call)), false)(call);
  const ldexp = scaling((call) => call.int(1));
  return {
    ...Object.fromEntries(Object.entries(UNARY).map(([name, compute]) => [name, checked(name, compute, false)])),
    ...Object.fromEntries(Object.entries(BINARY).map(([name, compute]) => [name, checked(name, compute, true)])),
    ldexp,
    scalbn: ldexp,
    scalbln: scaling((call) => Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, call.long(1)))),
    sincos(call) {
      call.memory.writeFloat(call.pointer(1), size, sin(call.double(0)));
      call.memory.writeFloat(call.pointer(2), size, cos(call.double(0)));
    },
    remquo(call) {
      const [x, y] = [call.double(0), call.double(1)];
      // The quotient's last three bits, which are all that is promised.
      const reduced = Math.abs(x) % (8 * Math.abs(y));
      const quotient = Math.round((reduced - nearestRemainder(reduced, y)) / Math.abs(y));
      call.memory.writeInteger(call.pointer(2), 4, (Math.sign(x * y) * quotient) | 0);
      call.returnDouble(narrow(nearestRemainder(x, y)));
    },
    frexp(call) {
      const highest = binaryExponent(call.double(0));
      const exponent = Number.isFinite(highest) ? highest + 1 : 0;
      call.memory.writeInteger(call.pointer(1), 4, exponent);
      call.returnDouble(scaleByPowerOfTwo(call.double(0), -exponent));
    },
    ilogb: (call) => call.returnInt(Math.min(2 ** 31 - 1, Math.max(-(2 ** 31), binaryExponent(call.double(0)))) | 0),
    modf(call) {
      const x = call.double(0);
      call.memory.writeFloat(call.pointer(1), size, Math.trunc(x));
      call.returnDouble(Math.abs(x) === Infinity ? copySign(0, x) : x % 1);
    },
    fma: (call) => call.returnDouble(narrow(fusedMultiplyAdd(call.double(0), call.double(1), call.double(2)))),
    nextafter: checked('nextafter', (x, y) => nextAfter(x, y, size === 4), true),
    nan: (call) => call.returnDouble(signedNan(false)),
    lround: roundingToLong(roundAwayFromZero),
    llround: roundingToLong(roundAwayFromZero),
    lrint: roundingToLong(roundToEven),
    llrint: roundingToLong(roundToEven),
  };
}

function withSuffix(natives: Record<string, Native>, suffix: string): Record<string, Native> {
  return Object.fromEntries(Object.entries(natives).map(([name, native]) => [name + suffix, native]));
}

export const createMathNatives = (): Record<string, Native> => ({
  ...functionsOfSize(8),
  ...withSuffix(functionsOfSize(4), 'f'),
  ...withSuffix(functionsOfSize(16), 'l'),
  isnan: (call) => call.returnInt(Number(Number.isNaN(call.double(0)))),
  isinf: (call) => call.returnInt(Math.abs(call.double(0)) === Infinity ? Math.sign(call.double(0)) : 0),
  isfinite: (call) => call.returnInt(Number(Number.isFinite(call.double(0)))),
  signbit: (call) => call.returnInt(Number(hasSignBit(call.double(0)))),
  __fpclassify(call) {
    const magnitude = Math.abs(call.double(0));
    const { leastNormal } = call.int(1) === 4 ? SINGLE : DOUBLE;
    if (!Number.isFinite(magnitude)) call.returnInt(magnitude === Infinity ? Class.Infinite : Class.Nan);
    else call.returnInt(magnitude === 0 ? Class.Zero : magnitude < leastNormal ? Class.Subnormal : Class.Normal);
  },
});
