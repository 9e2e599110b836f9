import { expect, test } from 'vitest';
import { eventually, heapOf, markOf, openTab, press, sceneOf, typeAtLine } from './support/panel';
import { LEAK, MENU, REVERSE } from './support/programs';
import { openEditor } from './support/ui';

const valuesOf = async (editor) => (await heapOf(editor)).flatMap(({ cells }) => cells[0].text).sort();

test('an edit redraws at the same line and visit, a broken one leaves a stale picture, and a reload keeps it', async () => {
  // The window's address names a file to open, and VS Code then restores no other tab unless it is told to.
  const settings = { 'window.restoreWindows': 'preserve' };
  const editor = await openEditor({ files: { 'main.c': LEAK }, open: 'main.c', settings });
  await editor.goToLine(9);
  for (const values of [['10'], ['10', '20']]) {
    await editor.runCommand('Show Memory at This Line');
    await eventually(() => valuesOf(editor)).toEqual(values);
  }

  await typeAtLine(editor, 7, '\nnode->value++');
  await editor.panel.locator('#stale').waitFor();
  expect(await valuesOf(editor)).toEqual(['10', '20']);
  await editor.page.locator('.squiggly-error').first().waitFor({ state: 'attached' });
  await editor.page.keyboard.insertText(';');
  await eventually(() => valuesOf(editor)).toEqual(['11', '21']);
  await editor.panel.locator('#stale').waitFor({ state: 'hidden' });
  await eventually(() => markOf(editor)).toBe('return node; ◂ runs next');

  await editor.page.keyboard.press('Control+S');
  await editor.page.locator('.tab.dirty').waitFor({ state: 'detached' });
  const { step } = await sceneOf(editor);
  await editor.reload();
  await eventually(() => valuesOf(editor)).toEqual(['11', '21']);
  expect((await sceneOf(editor)).step).toBe(step);
  await press(editor, 'Back');
  await eventually(() => markOf(editor)).toBe('node->next = head; ◂ runs next');
});

test('a scanf menu is typed into, replayed, given arguments and a failing malloc, and its file is opened', async () => {
  const editor = await openEditor({
    files: { 'menu.c': MENU },
    open: 'menu.c',
    settings: { 'pointerscope.visualizeOnOpen': true },
  });
  const output = () => editor.panel.locator('#output').innerText();
  for (const [prompt, answer] of [
    ['save: ', '1'],
    ['value: ', '42'],
    ['save: ', '2'],
  ]) {
    await eventually(async () => (await output()).endsWith(prompt)).toBe(true);
    await editor.panel.locator('#input-line').fill(answer);
    await editor.panel.locator('#input-line').press('Enter');
  }
  await eventually(output).toBe('Hello, nobody\n1 push, 2 save: 1\nvalue: 42\n1 push, 2 save: 2\n1 push, 2 save: ');
  expect(await markOf(editor)).toMatch(/◂ waits for input$/);
  await typeAtLine(editor, 21, ' top->value++;');
  await eventually(() => valuesOf(editor)).toEqual(['43']);
  await press(editor, 'End input');
  await eventually(output).toMatch(/bye\n$/);
  await openTab(editor, 'Files');
  await press(editor, 'saved.txt');
  await editor.page.locator('.view-line', { hasText: 'top is 43' }).waitFor();

  await openTab(editor, 'Input');
  expect(await editor.panel.locator('#saved-input').inputValue()).toBe('1\n42\n2\n');
  await editor.panel.locator('#arguments').fill('"Ada L"');
  await editor.panel.locator('#failing').selectOption('one');
  await press(editor, 'Apply and run');
  await eventually(() => markOf(editor)).toBe('node->next = top; ◂ fails here');

  await editor.page.locator('.tab', { hasText: 'Memory: menu.c' }).click({ button: 'middle' });
  await eventually(() => markOf(editor)).toBeUndefined();
  await editor.clickLens('Visualize');
  await openTab(editor, 'Output');
  await eventually(output).toBe('Hello, Ada L\n1 push, 2 save: 1\n');
});

test('reverse runs with no main, and an endless loop ends at the limit, goes on and is mended', async () => {
  const endless = 'int main(void) {\n  unsigned n = 0;\n  while (n != 1) {\n    n += 2;\n  }\n}\n';
  const editor = await openEditor({
    files: { 'reverse.c': REVERSE, 'endless.c': endless },
    open: 'reverse.c',
    settings: { 'pointerscope.maxSteps': 20_000_000 },
  });
  await editor.clickLens('Visualize');
  const call = editor.page.locator('.quick-input-box input');
  await eventually(() => call.inputValue()).toMatch(/^reverse\(list\(/);
  await call.fill('reverse(list(7, 8, 9))');
  await call.press('Enter');
  await eventually(() => valuesOf(editor)).toEqual(['7', '8', '9']);
  await eventually(() => markOf(editor)).toBe('struct item *done = NULL; ◂ runs next');
  await editor.page.getByRole('button', { name: 'Keep as Comment' }).click();
  await editor.page.locator('.codelens-decoration a', { hasText: 'Visualize reverse(list(7, 8, 9))' }).waitFor();
  await press(editor, 'Last step');
  await eventually(
    async () => (await heapOf(editor)).find(({ cells }) => cells[1].kind === 'null')?.cells[0].text,
  ).toBe('7');

  await editor.goToLine(1);
  await editor.openFile('endless.c');
  await editor.runCommand('Pointerscope: Visualize');
  const banner = () => editor.panel.locator('#banner').innerText();
  await eventually(banner).toMatch(/limit of 20,000,00/);
  await press(editor, 'Go on');
  await eventually(banner).toMatch(/limit of 40,000,00/);
  await typeAtLine(editor, 4, ' if (n == 6) break;');
  await eventually(banner).toBe('');
  await eventually(() => markOf(editor)).toMatch(/◂ the end$/);
});
