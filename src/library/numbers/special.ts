// The gamma and error functions, good to about 13 digits.
import { DOUBLE, roundRatio } from './float-bits';

/** The terms of Stirling's series: B(2k) / (2k (2k - 1)). */
const STIRLING = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156];
const STIRLING_FROM = 12;
const LARGEST_GAMMA_ARGUMENT = 171.7;

function stirlingCorrection(x: number): number {
  return STIRLING.reduceRight((sum, term) => sum / (x * x) + term, 0) / x;
}

function sinPi(x: number): number {
  const whole = Math.round(x);
  return Math.sin(Math.PI * (x - whole)) * (whole % 2 === 0 ? 1 : -1);
}

export function gamma(x: number): number {
  if (x === 0 || Number.isNaN(x)) return 1 / x;
  if (x > LARGEST_GAMMA_ARGUMENT) return Infinity;
  if (x < 0) return Number.isInteger(x) ? NaN : Math.PI / (sinPi(x) * gamma(1 - x));
  if (Number.isInteger(x)) {
    let factorial = 1n;
    for (let factor = 2n; factor < x; factor++) factorial *= factor;
    return roundRatio(factorial, 1n, 0, DOUBLE);
  }
  if (x < STIRLING_FROM) return gamma(x + 1) / x;
  // In two halves, which do not overflow on the way.
  const half = x ** (x / 2 - 0.25);
  return Math.sqrt(2 * Math.PI) * Math.exp(stirlingCorrection(x)) * half * Math.exp(-x) * half;
}

export function logGamma(x: number): number {
  if (Math.abs(x) === Infinity) return Infinity;
  if (x < 0) return Math.log(Math.PI / Math.abs(sinPi(x))) - logGamma(1 - x);
  if (x < LARGEST_GAMMA_ARGUMENT - 1) return Math.log(Math.abs(gamma(x)));
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + stirlingCorrection(x);
}

export function errorFunction(x: number): number {
  if (Math.abs(x) > 1) return Math.sign(x) * (1 - complementaryErrorFunction(Math.abs(x)));
  let sum = x;
  for (let n = 1, term = x; n < 25; n++) sum += term *= (2 * x * x) / (2 * n + 1);
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * sum;
}

export function complementaryErrorFunction(x: number): number {
  if (!(x > 1)) return 1 - errorFunction(x);
  let continuedFraction = x;
  for (let n = 300; n > 0; n--) continuedFraction = x + n / 2 / continuedFraction;
  return Math.exp(-x * x) / Math.sqrt(Math.PI) / continuedFraction;
}
