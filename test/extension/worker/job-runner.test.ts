// Real threads, running the real bundle.
import { afterEach, beforeAll, expect, test, vi } from 'vitest';
import { build } from '../../../scripts/bundles.mjs';
import { projectPath } from '../../../scripts/project.mjs';
import { Abandoned } from '../../../src/extension/worker/transport/connection';
import { JobRunner } from '../../../src/extension/worker/transport/job-runner';
import { startThread } from '../../../src/extension/worker/transport/thread';
import { serviceFor, specFor } from './folder';

const FILES = {
  'leak.c': '#include <stdlib.h>\nint main(void) { malloc(1); }',
  'endless.c': 'int main(void) { for (unsigned n = 0; n != 1; n += 2); }',
  'reverse.c': 'struct n { int v; struct n *next; };\nstruct n *reverse(struct n *head) { return head; }',
};
const ENDLESS = specFor('endless.c', { maxSteps: 2e9 });

let jobs: JobRunner;
let threads: { terminate(): void; hasEnded: boolean }[];

beforeAll(() => build('dist/worker.js'));
afterEach(() => jobs.dispose());

function startJobs() {
  threads = [];
  const start = (events) => {
    const thread = { hasEnded: false };
    const onDeath = (cause) => {
      thread.hasEnded = true;
      events.onDeath(cause);
    };
    threads.push(Object.assign(thread, startThread(projectPath('dist/worker.js'), { ...events, onDeath })));
    return thread;
  };
  jobs = new JobRunner(start, serviceFor(FILES));
}

test('runs one job after another in the same worker, and frees it', async () => {
  startJobs();
  expect((await jobs.run('check', [specFor('leak.c')])).findings).toMatchObject([{ kind: 'leak' }]);
  expect((await jobs.run('proposeCall', [specFor('reverse.c'), 'reverse'])).call).toMatch(/^reverse\(list\(/);
  expect(threads).toHaveLength(1);
  jobs.dispose();
  await vi.waitFor(() => expect(threads[0].hasEnded).toBe(true), 20_000);
});

test('ends a job that is no longer wanted, and no other', async () => {
  startJobs();
  const controller = new AbortController();
  const endless = jobs.run('check', [ENDLESS], controller.signal);
  const other = jobs.run('check', [specFor('leak.c')]);
  controller.abort();
  await expect(endless).rejects.toBeInstanceOf(Abandoned);
  expect((await other).status).toBe('exited');
  await vi.waitFor(() => expect(threads.map(({ hasEnded }) => hasEnded)).toEqual([true, false]), 20_000);
});

test('says that a worker died, and runs the next job in a new one', async () => {
  startJobs();
  const doomed = jobs.run('check', [ENDLESS]);
  threads[0].terminate();
  await expect(doomed).rejects.toThrow('its worker ended');
  expect((await jobs.run('check', [specFor('leak.c')])).status).toBe('exited');
});

test('passes on what a job throws', async () => {
  startJobs();
  await expect(jobs.run('check', [undefined])).rejects.toThrow(/undefined/);
});
