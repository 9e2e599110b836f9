import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { projectPath } from '../../../scripts/project.mjs';
import { BUILT_IN_LESSONS } from '../../../src/extension/lessons/built-in';
import { lessonFor, LINKS } from '../../../src/extension/lessons/links';
import { createJobs } from '../../../src/extension/worker/jobs';
import { serviceFor, specFor } from '../worker/folder';

const read = (path) => readFileSync(projectPath('media', path), 'utf8');

async function linkedFrom(text) {
  const findings = await createJobs(serviceFor({ 'main.c': text })).explain(specFor('main.c', { seeksFixes: true }), 0);
  return findings.map(lessonFor).find(Boolean)?.id;
}

/** Their starters get no fix, or not the one that they teach, so other programs stand for their mistakes. */
const STAND_INS = {
  'no-room-for-terminator': read('examples/out-of-bounds.c'),
  'shallow-copy-freed-twice': `#include <stdlib.h>
#include <string.h>
typedef struct { char *name; } Pet;
int main(void) {
  Pet *rex = malloc(sizeof *rex), *twin = malloc(sizeof *twin);
  rex->name = strdup("Rex");
  *twin = *rex;
  free(rex->name);
  free(rex);
  free(twin->name);
  free(twin);
}`,
};

test.each(LINKS)('the mistake of $id leads to it, under its title', async ({ id, title }) => {
  expect(await linkedFrom(STAND_INS[id] ?? read(`lessons/${id}/starter.c`))).toBe(id);
  expect(read(`lessons/${id}/lesson.md`)).toContain(`\n# ${title}\n`);
});

test.each(BUILT_IN_LESSONS)('the bug of %s leads to no other lesson', async (id) => {
  expect([id, undefined]).toContain(await linkedFrom(read(`lessons/${id}/starter.c`)));
});

test.each(['double-free.c', 'leak.c', 'null-dereference.c'])(
  '%s shares only its symptom with a lesson',
  async (name) => {
    expect(await linkedFrom(read(`examples/${name}`))).toBeUndefined();
  },
);
