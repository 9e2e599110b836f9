// Each program of the folder is correct C, and must do here exactly what it does when gcc compiles it.
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { runWithGcc } from '../lang/gcc';
import { runProgram } from '../support/run';

const folder = fileURLToPath(new URL('programs', import.meta.url));

test.each(readdirSync(folder))('%s', (name) => {
  const source = readFileSync(join(folder, name), 'utf8');
  const native = runWithGcc(source);
  for (const reportOnly of [true, false]) {
    const { findings, stdout, stderr, exitCode } = runProgram(source, { reportOnly }).report();
    expect(findings.filter(({ kind }) => kind !== 'compile-warning')).toEqual([]);
    expect({ stdout, stderr, exitCode }).toEqual(native);
  }
});
