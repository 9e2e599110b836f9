import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runProgram } from '../support/run';
import { MISTAKES } from './mistakes.mjs';
import { PROGRAMS, programText, spoiled, tryOn } from './support';

test.each(readdirSync(PROGRAMS).map((name) => name.replace(/\.c$/, '')))(
  '%s is tried in full, and not blamed',
  (name) => {
    const { problems, skipped, tried } = tryOn(programText(name));
    expect(problems.map(({ calls }) => calls.join(' '))).toEqual([]);
    expect(skipped).toEqual([]);
    expect(tried).toBeGreaterThan(0);
  },
);

test.each(MISTAKES)(
  '%s with %j as %j has one problem, which --call repeats',
  (name, right, wrong, blamed, kind, most) => {
    const text = spoiled(name, right, wrong);
    const { problems } = tryOn(text);
    expect(problems.map((problem) => [problem.function, problem.finding.kind])).toEqual([[blamed, kind]]);
    const [{ calls, stdin, finding }] = problems;
    expect(calls.length, calls.join(' ')).toBeLessThanOrEqual(most);
    const findings = runProgram(text, { call: calls.join('\n'), stdin }).findings();
    expect(findings).toContainEqual(expect.objectContaining({ kind, at: finding.at }));
  },
);
