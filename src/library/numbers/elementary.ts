// glibc nearly always rounds these functions correctly, and JavaScript's are often a bit off. That bit shows in
// `(int)(log(243) / log(3))`, so they are computed with extra precision. Unusual arguments are left to JavaScript.
import { type Wide, add, divide, multiply, negate, polynomial, squareRoot, wide } from './double-double';
import { powerOfTwo } from './float-bits';

const ONE = wide(1);
const LN_2 = wide(Math.LN2, 2.3190468138462996e-17);
const HALF_PI_PARTS = [Math.PI / 2, 6.123233995736766e-17, -1.4973849048591698e-33].map((part) => wide(part));
const LARGEST_EXPONENT = 700;
const LARGEST_ANGLE = 1e9;

const inverseFactorials = [ONE];
for (let n = 1; n < 22; n++) inverseFactorials.push(divide(inverseFactorials[n - 1], wide(n)));
const COSINE_SERIES = inverseFactorials.filter((_, n) => n % 2 === 0);
const SINE_SERIES = inverseFactorials.filter((_, n) => n % 2 === 1);
const ATANH_SERIES = Array.from({ length: 15 }, (_, n) => divide(wide(2), wide(2 * n + 1)));

/** Far enough from the ends of the range that no product on the way overflows or vanishes. */
function isModerate(x: number): boolean {
  return Math.abs(x) > 1e-140 && Math.abs(x) < 1e140;
}

function wideLog(x: number): Wide {
  const twos = Math.round(Math.log2(x));
  const near1 = x * powerOfTwo(-twos);
  const ratio = divide(wide(near1 - 1), add(wide(near1), ONE));
  return add(multiply(LN_2, wide(twos)), multiply(ratio, polynomial(multiply(ratio, ratio), ATANH_SERIES, 3)));
}

function wideExp(x: Wide): number {
  const twos = Math.round(x.high / Math.LN2);
  return polynomial(add(x, multiply(LN_2, wide(-twos))), inverseFactorials, 5).high * powerOfTwo(twos);
}

/** The sine of `x` and so many quarter turns. */
function wideSin(x: number, quarterTurns: number): Wide {
  const turns = Math.round(x / (Math.PI / 2));
  let rest = wide(x);
  if (turns !== 0) for (const part of HALF_PI_PARTS) rest = add(rest, multiply(part, wide(-turns)));
  const quadrant = (turns + quarterTurns) & 3;
  const square = negate(multiply(rest, rest));
  const value =
    quadrant & 1 ? polynomial(square, COSINE_SERIES, 4) : multiply(rest, polynomial(square, SINE_SERIES, 3));
  return quadrant & 2 ? negate(value) : value;
}

/** Corrects an estimate of the angle of a point, by one step of Newton's method. */
function refineAngle(angle: number, y: Wide, x: Wide): number {
  const [sine, cosine] = [wideSin(angle, 0), wideSin(angle, 1)];
  const across = add(multiply(y, cosine), negate(multiply(x, sine)));
  return angle + across.high / (x.high * cosine.high + y.high * sine.high);
}

/** The square root of 1 - x². */
function otherLeg(x: number): Wide {
  return squareRoot(multiply(add(ONE, wide(x)), add(ONE, wide(-x))));
}

const isUsualAngle = (x: number): boolean => isModerate(x) && Math.abs(x) < LARGEST_ANGLE;
const isUsualSine = (x: number): boolean => isModerate(x) && Math.abs(x) < 1;

export const log = (x: number): number => (x > 0 && isModerate(x) ? wideLog(x).high : Math.log(x));
export const log2 = (x: number): number => (x > 0 && isModerate(x) ? divide(wideLog(x), LN_2).high : Math.log2(x));
export const exp = (x: number): number => (Math.abs(x) < LARGEST_EXPONENT ? wideExp(wide(x)) : Math.exp(x));
export const sin = (x: number): number => (isUsualAngle(x) ? wideSin(x, 0).high : Math.sin(x));
export const cos = (x: number): number => (isUsualAngle(x) ? wideSin(x, 1).high : Math.cos(x));
export const tan = (x: number): number => (isUsualAngle(x) ? divide(wideSin(x, 0), wideSin(x, 1)).high : Math.tan(x));
export const asin = (x: number): number =>
  isUsualSine(x) ? refineAngle(Math.asin(x), wide(x), otherLeg(x)) : Math.asin(x);
export const acos = (x: number): number =>
  isUsualSine(x) ? refineAngle(Math.acos(x), otherLeg(x), wide(x)) : Math.acos(x);
export const atan = (x: number): number => atan2(x, 1);

export function atan2(y: number, x: number): number {
  const angle = Math.atan2(y, x);
  return isModerate(y) && isModerate(x) ? refineAngle(angle, wide(y), wide(x)) : angle;
}

export function hypot(x: number, y: number): number {
  if (!isModerate(x) || !isModerate(y)) return Math.hypot(x, y);
  return squareRoot(add(multiply(wide(x), wide(x)), multiply(wide(y), wide(y)))).high;
}

export function pow(base: number, exponent: number): number {
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  if (exponent === 2) return base * base;
  if (Number.isInteger(base) && Number.isInteger(exponent) && exponent >= 0 && exponent < 16) {
    let product = 1;
    for (let done = 0; done < exponent; done++) product *= base;
    if (Number.isSafeInteger(product)) return product;
  }
  if (base === 2 && Number.isInteger(exponent) && exponent >= -1074 && exponent < 1024) return powerOfTwo(exponent);
  const isUsual = isModerate(base) && isModerate(exponent) && (base > 0 || Number.isInteger(exponent));
  const logarithm = isUsual && multiply(wideLog(Math.abs(base)), wide(exponent));
  if (!logarithm || Math.abs(logarithm.high) >= LARGEST_EXPONENT) return base ** exponent;
  return base < 0 && exponent % 2 !== 0 ? -wideExp(logarithm) : wideExp(logarithm);
}
