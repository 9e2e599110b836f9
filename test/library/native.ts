// The same program under gcc and glibc, and in the engine.
import { expect } from 'vitest';
import { runWithGcc } from '../lang/gcc';
import { runProgram } from '../support/run';

/** The program must be free of faults and leaks, and print something. Compile warnings may stand. */
export function expectSameAsGcc(source: string, stdin = '') {
  // Without built-ins, every call reaches glibc.
  const native = runWithGcc(source, stdin, ['-fno-builtin']);
  const report = runProgram(source, { stdin, maxSteps: 50_000_000 }).report();
  const findings = report.findings.filter(({ kind }) => kind !== 'compile-warning');
  expect(findings.map(({ at, message }) => `${at.line}: ${message}`)).toEqual([]);
  expect(native.stdout).not.toBe('');
  const [ours, theirs] = [report.stdout.split('\n'), native.stdout.split('\n')];
  const differences = theirs.flatMap((gcc, index) => (gcc === ours[index] ? [] : [{ gcc, ours: ours[index] }]));
  expect(differences.slice(0, 20)).toEqual([]);
  expect({ stdout: report.stdout, stderr: report.stderr, exitCode: report.exitCode }).toEqual(native);
  return report;
}

const HEADERS = ['stdio', 'stdlib', 'string', 'errno', 'math'].map((name) => `#include <${name}.h>\n`).join('');

/** Statements as a whole program. */
export function inMain(statements: string, declarations = '') {
  return `${HEADERS}${declarations}\nint main(void) {\n${statements}\nreturn 0;\n}\n`;
}
