import { expect, test } from 'vitest';
import { createJobs } from '../../../src/extension/worker/jobs';
import { serviceFor, specFor } from './folder';

const READ =
  '#include <stdio.h>\n#include "size.h"\nint main(void) { return size() + getc(fopen("data/a", "r")) + getc(fopen("b", "r")); }';
const jobs = createJobs(
  serviceFor({
    Makefile: 'one: app/main.c one.c\n\tcc -Iapi -DN=1 $^ -o $@\ntwo: app/main.c two.c\n\tcc -Iapi $^ -o $@',
    'app/main.c': READ,
    'api/size.h': 'int size(void);',
    'one.c': 'int size(void) { return N; }',
    'two.c': 'int size(void) { return 2; }',
    'data/a': '\x10',
    'app/b': '\x20',
  }),
);

test("a run has its Makefile's files and flags, depends on it, and finds data in its folder or beside main", async () => {
  const { exitCode, files } = await jobs.check(specFor('app/main.c'));
  expect(exitCode).toBe(0x31);
  expect(files).toContain('Makefile');
});

test('the open file chooses among the targets of one main', async () => {
  expect(await jobs.findPrograms(specFor('one.c'))).toEqual([
    { main: 'app/main.c', origin: 'one in Makefile', needsPart: false },
  ]);
  expect(await jobs.findPrograms(specFor('two.c'))).toEqual([
    { main: 'app/main.c', origin: 'two in Makefile', needsPart: true },
  ]);
  expect((await jobs.check(specFor('app/main.c', { part: 'two.c' }))).exitCode).toBe(0x32);
});
