// Seeded programs held against gcc.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runWithGcc } from '../lang/gcc';
import { runProgram } from '../support/run';
import { body, programOf } from './generated-programs';

test.each([1, 2])('seed %i', (seed) => {
  const source = programOf(fc.sample(body, { seed, numRuns: 60 }));
  const report = runProgram(source, { reportOnly: seed % 2 === 1 }).report();
  expect(report.findings.filter(({ kind }) => kind !== 'compile-warning')).toEqual([]);
  expect(report.stdout.split('\n')).toEqual(runWithGcc(source).stdout.split('\n'));
});
