// Statistics, and the lines that the benchmark prints.

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
}

export const median = (values) => percentile(values, 0.5);

export function geometricMean(values) {
  return values.reduce((product, value) => product * value) ** (1 / values.length);
}

/** Prints a figure. One that is above `most`, its target, fails the benchmark. */
export function report(name, value, unit, most) {
  const figure = `${value.toFixed(value < 20 ? 2 : 0).padStart(8)} ${unit.padEnd(5)}`;
  const isMet = value <= most;
  const verdict = most === undefined ? '' : ` at most ${String(most).padEnd(5)} ${isMet ? 'met' : 'MISSED'}`;
  console.log(`  ${name.padEnd(58)}${figure}${verdict}`.trimEnd());
  if (most !== undefined && !isMet) process.exitCode = 1;
}
