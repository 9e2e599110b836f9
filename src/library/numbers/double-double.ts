/** A number as the sum of two doubles, which gives about 100 bits. `high` alone is its nearest double. */
export interface Wide {
  readonly high: number;
  readonly low: number;
}

/** Splits a double into two halves whose products are exact. */
const SPLITTER = 2 ** 27 + 1;

export function wide(high: number, low = 0): Wide {
  const sum = high + low;
  return { high: sum, low: low - (sum - high) };
}

export function negate({ high, low }: Wide): Wide {
  return { high: -high, low: -low };
}

export function add(a: Wide, b: Wide): Wide {
  const sum = a.high + b.high;
  const fromB = sum - a.high;
  return wide(sum, a.high - (sum - fromB) + (b.high - fromB) + a.low + b.low);
}

/** What rounding took from the product `a * b`. */
function productError(a: number, b: number): number {
  const aTop = SPLITTER * a - (SPLITTER * a - a);
  const bTop = SPLITTER * b - (SPLITTER * b - b);
  return aTop * bTop - a * b + aTop * (b - bTop) + (a - aTop) * bTop + (a - aTop) * (b - bTop);
}

export function multiply(a: Wide, b: Wide): Wide {
  return wide(a.high * b.high, productError(a.high, b.high) + a.high * b.low + a.low * b.high);
}

export function divide(a: Wide, b: Wide): Wide {
  const quotient = a.high / b.high;
  return wide(quotient, add(a, multiply(b, wide(-quotient))).high / b.high);
}

export function squareRoot(square: Wide): Wide {
  const root = Math.sqrt(square.high);
  return wide(root, add(square, multiply(wide(root), wide(-root))).high / (2 * root));
}

/** Only the first `wideTerms` are large enough to need more than a double. */
export function polynomial(x: Wide, coefficients: Wide[], wideTerms: number): Wide {
  let tail = 0;
  for (let index = coefficients.length - 1; index >= wideTerms; index--)
    tail = tail * x.high + coefficients[index].high;
  let sum = wide(tail);
  for (let index = wideTerms - 1; index >= 0; index--) sum = add(multiply(sum, x), coefficients[index]);
  return sum;
}
