// Follows docs/tutorial.md in the real VS Code: for its pictures, and for the test that keeps it true.
import { readFileSync } from 'node:fs';
import { projectPath } from './project.mjs';

const page = readFileSync(projectPath('docs/tutorial.md'), 'utf8');
const [program, joinAgain, guard] = [...page.matchAll(/```c\n([^]*?)\n```/g)].map(([, code]) => code);

export const TUTORIAL_WINDOW = {
  files: { 'queue.c': `${program}\n` },
  open: 'queue.c',
  // The page's lines are pasted, with their own indentation.
  settings: { 'editor.autoIndent': 'none' },
  viewport: { width: 1366, height: 768 },
};

/** Waits for all that the page promises. `atPicture` is called where it has a picture. */
export async function followTutorial(editor, atPicture) {
  const { page, panel } = editor;
  const sees = (selector, hasText) => panel.locator(selector, { hasText }).first().waitFor();
  const isClean = () => sees('#verdict', 'No memory errors, no leaks');
  const stepOn = async (count) => {
    const step = Number(await panel.locator('body').getAttribute('data-step'));
    for (let done = 1; done <= count; done++) {
      await page.keyboard.press('ArrowRight');
      await panel.locator(`body[data-step="${step + done}"]`).waitFor();
    }
  };
  const addBelow = async (text, code) => {
    await editor.goToLine(program.split('\n').findIndex((line) => line.includes(text)) + 1);
    await page.keyboard.press('End');
    await page.keyboard.insertText(`\n${code}`);
  };
  const clickAboveMain = async (name) => {
    await editor.goToLine(32);
    const lenses = page.locator('.codelens-decoration', { hasText: 'Debug' });
    await lenses.locator('a', { hasText: name }).click();
  };

  await page.keyboard.press('Control+B');
  await clickAboveMain('Visualize');
  await panel.locator('body[data-step] #picture:focus').waitFor();
  await isClean();
  await atPicture('visualize');

  await stepOn(7);
  await sees('#caption', /free\(first\).*the Ticket holding 1 is freed/);
  await atPicture('step');

  await addBelow('printf(', joinAgain);
  const finding = panel.locator('.finding', { hasText: 'Use after free' });
  await sees('.fix', 'this run is clean');
  await finding.getByText('line 18').first().click();
  await sees('#next-line', 'fails at line 18');
  await atPicture('cause');
  await finding.locator('.trail .cause').getByRole('button', { name: 'line 27' }).click();
  await sees('#next-line', 'q->head = first->next;');
  await stepOn(2);
  await sees('#caption', 'the Ticket holding 3 is freed');

  await panel.getByRole('button', { name: 'Set q->tail to NULL when q->head becomes NULL' }).click();
  await isClean();

  await clickAboveMain('Try Edge Cases');
  await sees('[role=status]', 'One problem.');
  await sees('.failing', 'serve(line);');
  await atPicture('edge-cases');
  await addBelow('int serve(', guard);
  await sees('[role=status]', 'None showed');
}
