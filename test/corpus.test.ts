import { expect, test } from 'vitest';
import { corpus } from './support/corpus';

const line = (at) => at && `${at.file}:${at.line}`;
const lines = (places) => [...new Set(places.map(line))].sort();

test('the corpus is all there', () => {
  expect(corpus).toHaveLength(80);
});

test.each(corpus)('$name', ({ expected, run }) => {
  const report = run({ reportOnly: true, trimsHeaders: true }).report();
  const [first] = report.findings.filter(({ kind }) => kind !== 'leak' && kind !== 'compile-warning');
  const { fault } = expected;
  if (fault) {
    expect([first?.kind, line(first?.at)]).toEqual([fault.kind, line(fault)]);
    if (fault.freedAt) expect(line(first.freedAt)).toBe(line(fault.freedAt));
    if (fault.allocatedAt) expect(line(first.allocatedAt)).toBe(line(fault.allocatedAt));
  } else {
    expect(first).toBeUndefined();
    expect(report).toMatchObject({ outcome: 'exited', stdout: expected.stdout, exitCode: expected.exitCode });
    expect(report.heap).toMatchObject({ leakedBlocks: expected.leaked.blocks, leakedBytes: expected.leaked.bytes });
    const leaks = report.findings.filter(({ kind }) => kind === 'leak');
    expect(lines(leaks.map(({ at }) => at))).toEqual(lines(expected.lostAt));
  }
  // The editor reads whole headers, and runs another form of the bytecode.
  expect(run().report()).toEqual(report);
});
