// Keeps docs/finding-samples.md true. After a change of wording, run this with `--update`, and read the difference.
import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { build } from '../../scripts/bundles.mjs';
import { projectPath } from '../../scripts/project.mjs';
import { KINDS } from '../../src/findings/kinds';
import { folderWith, pointerscope } from './support';

const PAGE = projectPath('docs/finding-samples.md');
const SAMPLE = /(^## (.*)\n[^]*?```c\n([^]*?)```\n\n```\n\$ pointerscope (.*)\n)([^]*?)(?=^```$)/gm;
const page = readFileSync(PAGE, 'utf8');
const samples = [...page.matchAll(SAMPLE)].map(([, , kind, source, call, output]) => ({ kind, source, call, output }));

beforeAll(() => build('dist/cli.js', 'dist/commands/check.js'));

function run(source: string, call: string) {
  const args = call.split(' ');
  return pointerscope(folderWith({ [args.find((word) => word.startsWith('main.'))]: source }), args);
}

test('each kind has one sample, which has that finding alone', () => {
  const found = samples.map(({ source, call }) => JSON.parse(run(source, `${call} --json --no-fixes`).stdout).findings);
  expect(samples.map(({ kind }) => kind)).toEqual(Object.keys(KINDS));
  expect(found.map((findings) => findings.map(({ kind }) => kind).join())).toEqual(Object.keys(KINDS));
});

test('the page shows the real output', async () => {
  const real = page.replace(SAMPLE, (_all, before, _kind, source, call) => {
    const { stdout, stderr } = run(source, call);
    return before + stdout + stderr;
  });
  await expect(real).toMatchFileSnapshot(PAGE);
});

test('the README shows one of the samples', () => {
  const { output } = samples.find(({ kind }) => kind === 'use-after-free');
  expect(readFileSync(projectPath('README.md'), 'utf8')).toContain(output);
});
