// What users stored with a release opens whole.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { idOf, programOf } from '../../src/extension/program/program-id';
import { SavedSettings } from '../../src/extension/program/saved-settings';
import { connect } from '../debugger/client';
import { useBrowser } from '../webview/support/browser';
import { STORED, jsonIn } from './support';

vi.mock('vscode', () => ({ Uri: { parse: (text) => new URL(text) } }));

const COURSE = join(STORED, 'course');
const panelState = jsonIn(STORED, 'webview-state.json')['pointerscope.panel'];
const { show } = useBrowser();

test('input, arguments and the failing allocation, of a file and of a call', () => {
  const state = jsonIn(STORED, 'workspace-state.json');
  const saved = new SavedSettings({ get: (key) => state[key], update: async () => {} });
  const file = 'file:///home/user/course/marks.c';
  expect(saved.load(file)).toEqual({ input: '12 30\n', inputEnded: true, args: ['spring term', '-v'] });
  expect(saved.load(file, 'report("quiz")')).toEqual({
    input: '1 2 3 4 5 6 7 8\n',
    inputEnded: false,
    args: [],
    failAllocation: 1,
  });
});

test("the panel's program keeps its id, by which the page knows its own state", () => {
  expect(idOf(programOf(panelState.programId))).toBe(panelState.programId);
});

test('the panel comes back at its step, with its drawer as it was', async () => {
  const source = readFileSync(join(COURSE, 'week-4/badge-text/solution.c'), 'utf8');
  const { page, painted } = await show(source);
  // A clean run's drawer is shut, unless the user has opened it.
  expect(await page.isVisible('#page-findings')).toBe(false);
  const state = JSON.stringify({ ...panelState, programId: 'course/week-3/main.c' });
  await page.addInitScript((state) => (sessionStorage.state = state), state);
  await page.reload();
  await painted(3);
  expect(await page.isVisible('#page-findings')).toBe(true);
});

const [fromFile, oneReport, elsewhere] = jsonIn(COURSE, '.vscode/launch.json').configurations;
// The editor adds the workspace's settings to a configuration.
const { includeFolders, defines } = elsewhere;

test.each([
  [{ ...fromFile, includeFolders, defines }, 'entry', '3 marks\nspring term: 49\n'],
  [{ ...oneReport, program: ['marks.c', 'total.c'], includeFolders, defines }, 'entry', '2 marks\nquiz: 9\n'],
  [elsewhere, 'terminated', '3 marks\nuntitled: 49\n'],
])('launch configuration %#', async (configuration, reason, output) => {
  const client = await connect({});
  await client.launch({ ...configuration, cwd: COURSE });
  expect((await client.go('configurationDone')).reason).toBe(reason);
  while (client.exitCode === undefined) await client.go('continue');
  expect(client.printed('stdout')).toBe(output);
});
