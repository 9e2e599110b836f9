// Each program of ./programs goes through one part of the library, and must print what it prints under gcc.
import { readFileSync, readdirSync } from 'node:fs';
import { test } from 'vitest';
import { expectSameAsGcc } from './native';

const folder = new URL('programs/', import.meta.url);
const read = (name: string) => readFileSync(new URL(name, folder), 'utf8');
const names = readdirSync(folder);

test.each(names.filter((name) => name.endsWith('.c')))('%s runs as it does under gcc', (name) => {
  const input = name.replace(/\.c$/, '.txt');
  expectSameAsGcc(read(name), names.includes(input) ? read(input) : '');
});
