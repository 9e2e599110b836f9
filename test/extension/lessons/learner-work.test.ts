import { beforeEach, expect, test, vi } from 'vitest';
import { FileSystemError } from 'vscode';
import { LearnerWork } from '../../../src/extension/lessons/learner-work';

const disk = vi.hoisted(() => new Map());

vi.mock('vscode', () => {
  class FileSystemError extends Error {
    code = this.message;
  }
  const fs = {
    async readFile({ path }) {
      const contents = disk.get(path) ?? new FileSystemError('FileNotFound');
      if (contents instanceof Error) throw contents;
      return Buffer.from(contents);
    },
    writeFile: async ({ path }, bytes) => disk.set(path, Buffer.from(bytes).toString()),
    rename: async (from, to) => disk.set(to.path, disk.get(from.path)).delete(from.path),
  };
  const Uri = { joinPath: ({ path }, ...names) => ({ path: [path, ...names].join('/') }) };
  const EventEmitter = class {
    fire() {}
  };
  return { FileSystemError, EventEmitter, Uri, workspace: { fs } };
});

const PROGRESS = '/storage/lessons/ours/progress.json';
const entry = { id: 'ours', title: 'Ours', isBuiltIn: true };
const work = new LearnerWork({ path: '/storage' });
const takeHint = () => work.update(entry, ({ hintsShown }) => ({ hintsShown: hintsShown + 1 }));

beforeEach(() => disk.clear());

test('updates at the same time lose nothing', async () => {
  await Promise.all([takeHint(), takeHint(), takeHint()]);
  expect(JSON.parse(disk.get(PROGRESS))).toMatchObject({ version: 1, hintsShown: 3 });
});

test("a newer release's progress is left as it is", async () => {
  disk.set(PROGRESS, '{"version":2}');
  await expect(takeHint()).rejects.toThrow('saved by a newer Pointerscope');
  expect([...disk.values()]).toEqual(['{"version":2}']);
});

test('damaged progress is set aside', async () => {
  disk.set(PROGRESS, '{"vers');
  expect((await takeHint()).hintsShown).toBe(1);
  expect([...disk]).toContainEqual([expect.stringContaining('progress-damaged-'), '{"vers']);
});

test('a copy that cannot be read is not replaced by the starter', async () => {
  const refusal = new FileSystemError('NoPermissions');
  disk.set('/storage/lessons/ours/program.c', refusal);
  await expect(work.openCopy(entry, 'starter')).rejects.toBe(refusal);
  expect([...disk.values()]).toEqual([refusal]);
});

test("a workspace lesson's folder keeps its name from release to release", () => {
  expect(work.folderOf({ folder: { path: 'foobar' } }).path).toBe('/storage/lessons/workspace/foobar-bf9cf968');
});
