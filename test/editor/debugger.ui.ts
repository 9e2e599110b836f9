import { expect, test } from 'vitest';
import { projectPath } from '../../scripts/project.mjs';
import { eventually, heapOf, press, sceneOf } from './support/panel';
import { DOUBLE_FREE } from './support/programs';
import { openEditor } from './support/ui';

const viewport = { width: 1500, height: 850 };
const shot = (editor, name) => editor.screenshot(projectPath('.cache/screenshots', `debugger-${name}.png`));
const toolbar = (editor, label) => editor.page.locator(`.debug-toolbar [aria-label^="${label}"]`).click();
const variable = (editor, name) =>
  editor.page
    .locator('.debug-variables .monaco-list-row', { has: editor.page.locator('.name', { hasText: name }) })
    .locator('.value')
    .allInnerTexts();
const lineInPanel = async (editor) => (await sceneOf(editor)).at.line;

test('the Debug lens stops at a double free, and Step Back brings the block back to life', async () => {
  const editor = await openEditor({ files: { 'main.c': DOUBLE_FREE }, open: 'main.c', viewport });
  await editor.clickLens('Debug');
  expect(await editor.page.locator('.exception-widget').innerText()).toContain('double free');
  await eventually(() => variable(editor, 'second')).toEqual([expect.stringContaining('freed on line 6')]);
  await eventually(() => lineInPanel(editor)).toBe(7);
  await shot(editor, 'double-free');

  await toolbar(editor, 'Step Back');
  await eventually(async () => (await heapOf(editor)).map(({ state }) => state)).toEqual(['live']);
  await eventually(() => variable(editor, 'second')).toEqual([expect.stringContaining('→ unset')]);
  await shot(editor, 'stepped-back');

  await press(editor, 'Back');
  await eventually(() => variable(editor, 'second')).toEqual([]);
  await eventually(() => variable(editor, 'first')).toHaveLength(1);
  // The keyboard is still the panel's.
  await editor.page.keyboard.press('ArrowRight');
  await eventually(() => lineInPanel(editor)).toBe(6);
  await eventually(() => variable(editor, 'second')).toHaveLength(1);
  await shot(editor, 'moved-by-panel');
});

test('F5 debugs a new sketch with no launch.json, and a broken one gets its error', async () => {
  const editor = await openEditor({
    files: { 'broken.ptr': 'Node *h = list(1)\nprint(h);\n' },
    open: 'broken.ptr',
    viewport,
  });
  await editor.page.locator('.codelens-decoration a', { hasText: 'Debug' }).waitFor();
  await editor.page.locator('.view-line').first().click();
  await editor.page.keyboard.press('F5');
  const dialog = editor.page.locator('.monaco-dialog-box');
  expect(await dialog.innerText()).toMatch(/broken\.ptr:1:\d+: error: expected/);
  await shot(editor, 'broken');
  await dialog.getByRole('button', { name: 'OK' }).click();

  await editor.runCommand('Pointerscope: New Sketch');
  await eventually(async () => (await heapOf(editor)).length).toBe(8);
  await editor.goToLine(6);
  await editor.page.keyboard.press('F9');
  await editor.page.keyboard.press('F5');
  await eventually(() => variable(editor, 'root')).toEqual([expect.stringContaining('value = 50')]);
  await toolbar(editor, 'Step Into');
  await editor.page.locator('.debug-call-stack', { hasText: 'tree_insert' }).waitFor();
  await toolbar(editor, 'Step Over');
  await eventually(async () => (await sceneOf(editor)).caption.text).toContain('40 is less than 50: go left');
  await shot(editor, 'sketch');
});
