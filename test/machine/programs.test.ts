// Each program of the folder is correct C, and must do here exactly what it does when gcc compiles it.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { runProgram } from '../support/run';

const folder = fileURLToPath(new URL('programs', import.meta.url));
const work = mkdtempSync(join(tmpdir(), 'pointerscope-'));
afterAll(() => rmSync(work, { recursive: true }));

test.each(readdirSync(folder))('%s', (name) => {
  const binary = join(work, 'program');
  expect(spawnSync('gcc', ['-w', join(folder, name), '-o', binary, '-lm']).status, 'gcc compiles it').toBe(0);
  const native = spawnSync(binary, { encoding: 'utf8', input: '' });
  for (const reportOnly of [true, false]) {
    const report = runProgram(readFileSync(join(folder, name), 'utf8'), { reportOnly }).report();
    expect(report.findings.filter(({ kind }) => kind !== 'compile-warning')).toEqual([]);
    expect(report.stdout).toBe(native.stdout);
    expect(report.exitCode).toBe(native.status);
  }
});
