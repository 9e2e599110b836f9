// A new user on a small laptop: nothing may get between them and the picture.
import { expect, test } from 'vitest';
import {
  eventually,
  groupsOf,
  heapOf,
  keysReach,
  keysReachCode,
  lineEndsOf,
  markOf,
  press,
  sceneOf,
  typeAtLine,
} from './support/panel';
import { DOUBLE_FREE, LEAK, MENU } from './support/programs';
import { openEditor } from './support/ui';

const viewport = { width: 1366, height: 768 };

test('the picture keeps its group, the keys go where they belong, and the code shows the run', async () => {
  const clean = LEAK.replace(
    '  head = NULL;\n  return',
    '  free(head->next->next); free(head->next); free(head);\n  return',
  );
  const files = { 'list.c': clean, 'menu.c': MENU, 'twice.c': DOUBLE_FREE, 'broken.c': 'int main(void) { return }\n' };
  const editor = await openEditor({ files, open: 'list.c', viewport });
  const { page, panel } = editor;
  const visualize = async (name) => {
    await editor.openFile(name);
    await editor.runCommand('Pointerscope: Visualize');
    await panel.locator('h1', { hasText: name }).waitFor({ state: 'attached' });
  };

  await editor.clickLens('Visualize', 1);
  const { step } = await sceneOf(editor);
  expect(await panel.locator('#verdict').innerText()).toBe('✓ No memory errors, no leaks');
  expect(await panel.locator('#pages').isVisible()).toBe(false);
  await keysReach(editor, '#picture');
  await page.keyboard.press('ArrowLeft');
  await panel.locator(`body[data-step="${step - 1}"]`).waitFor();
  await page.keyboard.press('ArrowRight');
  await panel.locator(`body[data-step="${step}"]`).waitFor();

  await eventually(() => lineEndsOf(editor)).toContain('Node *head = NULL; head → {30, …}');
  await page.locator('.view-line', { hasText: 'free(head->next->next)' }).getByText('next').first().hover();
  const hover = page.locator('.monaco-hover:visible');
  await eventually(() => hover.innerText()).toMatch(/head->next\s→\sstruct\sNode[^]*value\s=\s20[^]*in\smain\(\)/);
  const pickedOut = () =>
    panel.locator('body').evaluate(() => (window as any).pointerscope.pickOut.target?.box.cells[0].text);
  expect(await pickedOut()).toBe('20');

  // The panel has the focus, and a file still opens on the code's side.
  await visualize('menu.c');
  expect(await groupsOf(editor)).toEqual([['list.c', 'menu.c'], ['Memory: menu.c']]);
  await keysReach(editor, '#input-line');
  await page.keyboard.type('1\n42\n');
  const output = () => panel.locator('#output').innerText();
  await eventually(output).toMatch(/value: 42\n1 push, 2 save: $/);
  expect((await panel.locator('#pages').boundingBox()).height).toBeGreaterThan(220);
  expect(await panel.locator('#replay').isVisible()).toBe(false);

  // A rerun waits for input too, and leaves the keys with the code.
  await typeAtLine(editor, 21, ' top->value++;');
  await eventually(() => panel.locator('#replay').innerText()).toMatch(/^Replayed your earlier input: 2 lines/);
  await page.keyboard.type('top->value++;');
  await eventually(async () => (await heapOf(editor))[0]?.cells[0].text).toBe('44');
  await press(editor, 'Start afresh');
  await eventually(output).toBe('Hello, nobody\n1 push, 2 save: ');
  await keysReach(editor, '#input-line');
  expect(await panel.locator('#replay').isVisible()).toBe(false);

  await visualize('broken.c');
  await panel.getByText('The program does not compile.').waitFor();
  await keysReachCode(editor);

  await visualize('twice.c');
  await panel.getByText('fails at line 7').waitFor();
  await typeAtLine(editor, 5, ' oops');
  await panel.locator('#stale').waitFor();
  expect(await panel.locator('#panel').innerText()).not.toMatch(/double free|fails at/i);
  expect(await panel.locator('#marks .error').isVisible()).toBe(false);
  await eventually(() => lineEndsOf(editor)).toEqual([]);
  for (let left = ' oops'.length; left > 0; left--) await page.keyboard.press('Backspace');
  await eventually(() => markOf(editor)).toBe('free(second); ◂ fails here');

  // Debug, started while the panel has the focus: one telling of the error, and the picture as large as it was.
  await panel.locator('#picture').click({ position: { x: 480, y: 250 } });
  await editor.runCommand('Pointerscope: Debug');
  await page.locator('.exception-widget', { hasText: 'double free' }).waitFor();
  await panel.locator('#pages').waitFor({ state: 'hidden' });
  expect(await groupsOf(editor)).toHaveLength(2);
  expect(await page.locator('.repl').isVisible()).toBe(false);
  const { width, height } = await panel.locator('#picture').boundingBox();
  expect([width > 480, height > 450]).toEqual([true, true]);
  await page.locator('.debug-toolbar [aria-label^="Stop"]').click();
  await page.locator('.debug-toolbar').waitFor({ state: 'hidden' });

  await editor.openFile('menu.c');
  await editor.runCommand('Pointerscope: Debug');
  await page.locator('.debug-toolbar [aria-label^="Continue"]').waitFor();
  await keysReach(editor, '#input-line');
  await page.keyboard.type('1\n');
  await eventually(output).toMatch(/value: $/);
});
