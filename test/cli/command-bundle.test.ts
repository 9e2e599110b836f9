// V8's cache of a command changes nothing but the time, whatever state it is in.
import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, beforeAll, expect, test, vi } from 'vitest';
import { build } from '../../scripts/bundles.mjs';
import { projectPath } from '../../scripts/project.mjs';
import { usersCachePath } from '../../src/cli/start-up/code-cache';
import { CommandBundle } from '../../src/cli/start-up/command-bundle';
import { folderWith } from './support';

beforeAll(() => build('dist/cli.js', 'dist/commands/check.js'));
afterEach(() => vi.unstubAllEnvs());

const exitingWith = (code: number) => `module.exports = { run: async () => ${code} };`;

/** The real command line around a bundle that has no cache beside it, and a user with an empty cache folder. */
function installed() {
  const folder = folderWith({ 'commands/check.js': exitingWith(7), 'home/note.txt': '' });
  const bundle = join(folder, 'commands/check.js');
  copyFileSync(projectPath('dist/cli.js'), join(folder, 'cli.js'));
  for (const name of ['XDG_CACHE_HOME', 'LOCALAPPDATA']) vi.stubEnv(name, join(folder, 'home/cache'));
  const run = (times = 1) =>
    Array.from({ length: times }, () => {
      const { status, stderr } = spawnSync(process.execPath, [join(folder, 'cli.js'), 'check'], { encoding: 'utf8' });
      expect(stderr).toBe('');
      return status;
    }).at(-1);
  return { folder, bundle, cache: usersCachePath(bundle)!, run, isCached: () => new CommandBundle(bundle).isCached };
}

test('the build leaves a cache that this Node takes', () => {
  expect(new CommandBundle(projectPath('dist/commands/check.js')).isCached).toBe(true);
});

test("the first runs fill a cache in the user's folder, and later ones leave it alone", () => {
  const { cache, run, isCached } = installed();
  expect([run(3), isCached(), run(), isCached()]).toEqual([7, false, 7, true]);
  const { ino } = statSync(cache);
  expect([run(), statSync(cache).ino, readdirSync(dirname(cache)).length]).toEqual([7, ino, 1]);
});

test('a cache that is stale, foreign or damaged is passed over', () => {
  const { bundle, cache, run, isCached } = installed();
  run(4);
  const whole = readFileSync(cache);
  const changedAt = (index: number) => whole.map((byte, at) => (at === index ? byte ^ 1 : byte));
  const damaged = [3, whole.length - 20, whole.length >> 1].map(changedAt);
  for (const bytes of [...damaged, whole.subarray(0, -100), whole.subarray(0, 0)]) {
    writeFileSync(cache, bytes);
    expect([isCached(), run()]).toEqual([false, 7]);
  }
  writeFileSync(cache, whole);
  chmodSync(cache, 0o666);
  expect(isCached()).toBe(false);
  chmodSync(cache, 0o600);
  expect(isCached()).toBe(true);
  writeFileSync(bundle, exitingWith(8));
  expect(run()).toBe(8);
});

test('nothing is written to a folder that others may write, or where no folder can be made', () => {
  const { folder, cache, run } = installed();
  mkdirSync(dirname(cache), { recursive: true });
  chmodSync(dirname(cache), 0o777);
  expect([run(), existsSync(cache)]).toEqual([7, false]);
  vi.stubEnv('XDG_CACHE_HOME', join(folder, 'home/note.txt'));
  expect(run()).toBe(7);
});
