import fc from 'fast-check';
import { expect } from 'vitest';
import { runSketch } from '../support/run';

export function reportOf(source, options = {}) {
  return runSketch(source, { reportOnly: true, ...options }).report();
}

/** The lines that a sketch prints. It must have no finding. */
export function printed(source) {
  const report = reportOf(source);
  expect(report.findings.map(({ message }) => message)).toEqual([]);
  return report.stdout.split('\n').slice(0, -1);
}

export function firstFinding(source) {
  const [finding] = reportOf(source).findings;
  return finding && { ...finding, line: finding.at.line };
}

/** A sketch that is written alongside a model: `say` adds a statement, and the lines that the model expects of it. */
export class Script {
  statements: string[] = [];
  expected: string[] = [];

  say(statement, ...lines) {
    this.statements.push(statement);
    this.expected.push(...lines.map(String));
  }
}

/** Each script must print what its model expects, have no finding, and leave nothing on the heap. */
export function holdsAgainstModel(arbitrary, write, numRuns = 40) {
  const property = fc.property(arbitrary, (input) => {
    const script = new Script();
    write(script, input);
    const { findings, stdout, heap } = reportOf(script.statements.join('\n'));
    expect(findings.map(({ message }) => message)).toEqual([]);
    expect(stdout.split('\n').slice(0, -1)).toEqual(script.expected);
    expect(heap.frees).toBe(heap.allocs);
  });
  fc.assert(property, { seed: 3, numRuns });
}

export function movesOf(names, most = 12, maxLength = 50) {
  const small = fc.integer({ min: 0, max: most });
  return fc.array(fc.tuple(fc.constantFrom(...names), small, small, small), { maxLength, size: 'max' });
}
