// Each program of the folder shows one part of the language. gcc says what it must print.
import { readFileSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runProgram } from '../support/run';
import { runWithGcc } from './gcc';

const folder = new URL('programs/', import.meta.url);
const NOT_STANDARD = ['classroom.c', 'nested-functions.c'];

test.each(readdirSync(folder))('%s runs as it does with gcc', (name) => {
  const source = readFileSync(new URL(name, folder), 'utf8');
  const { stdout, stderr, exitCode, findings } = runProgram(source).report();
  const unwanted = findings.filter(({ kind }) => kind !== 'compile-warning' || !NOT_STANDARD.includes(name));
  const wanted = name === 'literals.c' ? [expect.stringContaining('long double is computed as double')] : [];
  expect(unwanted.map(({ at, message }) => `${at.line}: ${message}`)).toEqual(wanted);
  expect({ stdout, stderr, exitCode }).toEqual(runWithGcc(source));
});
