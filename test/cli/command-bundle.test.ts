import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { build } from '../../scripts/bundles.mjs';
import { projectPath } from '../../scripts/project.mjs';
import { CommandBundle } from '../../src/cli/command-bundle';
import { folderWith } from './support';

const exitingWith = (code: number) => `module.exports = { run: async () => ${code} };`;

async function cachedBundle() {
  const path = join(folderWith({ 'command.js': exitingWith(1) }), 'command.js');
  const bundle = new CommandBundle(path);
  await bundle.load().run([]);
  writeFileSync(bundle.cachePath, bundle.makeCache());
  return { path, cachePath: bundle.cachePath };
}

test('the build leaves a cache that this Node takes', async () => {
  await build('dist/commands/check.js');
  expect(new CommandBundle(projectPath('dist/commands/check.js')).isCached).toBe(true);
});

test('the cache of an older bundle of the same length is passed over', async () => {
  const { path } = await cachedBundle();
  writeFileSync(path, exitingWith(2));
  expect(await new CommandBundle(path).load().run([])).toBe(2);
});

test("another Node's cache is passed over", async () => {
  const { path, cachePath } = await cachedBundle();
  expect(new CommandBundle(path).isCached).toBe(true);
  writeFileSync(cachePath, readFileSync(cachePath).fill('w', 0, 1));
  expect(new CommandBundle(path).isCached).toBe(false);
});

test('a cache that was cut short does no harm', async () => {
  const { path, cachePath } = await cachedBundle();
  truncateSync(cachePath, readFileSync(cachePath).length - 100);
  expect(await new CommandBundle(path).load().run([])).toBe(1);
});
