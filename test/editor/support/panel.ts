// For tests that drive a window: the panel and the editor as a user sees them.
import { expect } from 'vitest';

const PATIENCE = { timeout: 60_000 };

export const eventually = (ask: () => unknown) => expect.poll(ask, PATIENCE);

/** The painted scene, once there is one. */
export async function sceneOf(editor) {
  const body = editor.panel.locator('body[data-step]');
  await body.waitFor();
  return body.evaluate(() => (window as any).pointerscope.scene);
}

export async function heapOf(editor) {
  return (await sceneOf(editor)).boxes.filter(({ region }) => region === 'heap');
}

export function press(editor, name: string) {
  return editor.panel.getByRole('button', { name, exact: true }).click();
}

export function openTab(editor, name: string) {
  return editor.panel.getByRole('tab', { name }).click();
}

/** Right-clicks a cell of the picture, and chooses from its menu. */
export async function askAbout(editor, box: string, cell: string | undefined, question: string) {
  const picture = editor.panel.locator('#picture');
  // Until the picture has stopped gliding, a cell is not where it will be.
  await editor.page.waitForTimeout(600);
  const position = await picture.evaluate(
    (_node, [box, cell]) => (window as any).pointerscope.pointOf(box, cell),
    [box, cell],
  );
  await picture.click({ position, button: 'right' });
  await editor.panel.getByRole('menuitem', { name: question }).click();
}

/** What is written at the ends of the visible lines: the text of each line, then the words. */
export function lineEndsOf(editor): Promise<string[]> {
  return editor.page.evaluate(() =>
    [...document.querySelectorAll('.view-line span')].flatMap((span) => {
      const words = getComputedStyle(span, '::after').content;
      const line = span.closest('.view-line').textContent.replaceAll('\u00a0', ' ').trim();
      return words.startsWith('"') ? [`${line} ${JSON.parse(words)}`] : [];
    }),
  );
}

/** The line that the editor marks, and the mark's words. */
export async function markOf(editor) {
  return (await lineEndsOf(editor)).find((text) => text.includes('◂'));
}

/** The names of the tabs in each editor group. */
export function groupsOf(editor): Promise<string[][]> {
  return editor.page
    .locator('.editor-group-container')
    .evaluateAll((groups) =>
      groups.map((group) => [...group.querySelectorAll('.tab .label-name')].map((tab) => tab.textContent)),
    );
}

/** Waits until the next key would go to this element of the panel. */
export function keysReach(editor, selector: string) {
  const hasKeys = (node) => document.hasFocus() && document.activeElement === node;
  return eventually(() => editor.panel.locator(selector).evaluate(hasKeys)).toBe(true);
}

export function keysReachCode(editor) {
  return editor.page.locator('.editor-instance .monaco-editor.focused').waitFor();
}

/** Types at the end of a line, as plain text that nothing completes. */
export async function typeAtLine(editor, line: number, text: string) {
  await editor.goToLine(line);
  await editor.page.keyboard.press('End');
  await editor.page.keyboard.insertText(text);
}
