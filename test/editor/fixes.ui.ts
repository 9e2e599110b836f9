import { expect, test } from 'vitest';
import { lessonPageOf } from './support/lessons';
import { eventually, heapOf, keysReachCode, markOf, sceneOf } from './support/panel';
import { CYCLE, SIZE_OF_POINTER } from './support/programs';
import { openEditor } from './support/ui';

test('from a fault along its trail to its fix, by button and by Quick Fix, and back with one undo', async () => {
  const files = { 'size.c': SIZE_OF_POINTER, 'cycle.c': CYCLE };
  const editor = await openEditor({ files, open: 'cycle.c', viewport: { width: 1366, height: 768 } });
  const { page, panel } = editor;
  const line6 = page.locator('.view-line', { hasText: 'return malloc' });
  const isClean = () => panel.locator('#verdict', { hasText: 'No memory errors' }).waitFor();
  const undo = async () => {
    await keysReachCode(editor);
    await page.keyboard.press('Control+Z');
    await panel.locator('.fix').first().waitFor();
    expect(await line6.innerText()).toMatch(/sizeof\(Node\s\*\)/);
  };

  // An endless loop opens on its cycle.
  await editor.clickLens('Visualize', 2);
  const { arrows, step } = await sceneOf(editor);
  const extra = (await heapOf(editor)).find(({ cells }) => cells[0].text === '3');
  expect(arrows).toContainEqual(expect.objectContaining({ from: extra.id, to: extra.id }));
  await panel.locator('.finding', { hasText: 'Endless loop' }).locator('.trail .cause').waitFor();
  await panel.locator('.finding.hint', { hasText: 'cycle' }).getByRole('button').click();
  await eventually(async () => (await sceneOf(editor)).step).toBeLessThan(step);
  await page.locator('.squiggly-info').waitFor({ state: 'attached' });

  await editor.openFile('size.c');
  await editor.runCommand('Pointerscope: Visualize');
  const fix = panel.locator('.fix', { hasText: 'sizeof(Node)' });
  await eventually(() => fix.innerText()).toMatch(
    /this run is clean[^]*- return malloc\(sizeof\(Node \*\)\);\s+\+ return malloc\(sizeof\(Node\)\);/,
  );
  await panel.locator('.trail .cause button').click();
  await eventually(() => markOf(editor)).toBe('return malloc(sizeof(Node *)); ◂ runs next');

  await fix.getByRole('button').click();
  await isClean();
  await undo();

  await editor.goToLine(12);
  await editor.runCommand('Quick Fix');
  await page.locator('.action-widget .monaco-list-row', { hasText: 'sizeof(Node)' }).waitFor();
  await page.keyboard.press('Enter');
  await isClean();
  await undo();

  await panel.getByRole('button', { name: /^Lesson/ }).click();
  await lessonPageOf(editor).getByRole('heading', { name: 'The size of a pointer' }).waitFor();
});
