import { expect, test } from 'vitest';
import { summarize } from '../../../src/extension/commands/summary';
import { createJobs } from '../../../src/extension/worker/jobs';
import { serviceFor, specFor } from '../worker/folder';

const summaryOf = async (files) => summarize('main.c', await createJobs(serviceFor(files)).check(specFor('main.c')));

test('names the file of the worst finding', async () => {
  const files = {
    'main.c': 'int get(int *p);\nint main(void) { return get(0); }',
    'get.c': '\n\nint get(int *p) { return *p; }',
  };
  expect(await summaryOf(files)).toMatch(/^get\.c:3: .*NULL/);
});

test('says that a run was clean', async () => {
  expect(await summaryOf({ 'main.c': 'int main(void) { return 3; }' })).toMatch(
    /^main\.c has no memory errors and no leaks in this run\. It exited with code 3/,
  );
});

test('does not call a run clean that waits for input', async () => {
  expect(await summaryOf({ 'main.c': '#include <stdio.h>\nint main(void) { getchar(); }' })).toMatch(/waits for input/);
});
