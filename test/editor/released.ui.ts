// A user of 0.1.0 updates the extension, and opens their course.
import { cpSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { STORED } from '../released/support';
import { codeOf, lessonPageOf, lessonRow, openLessonsView } from './support/lessons';
import { eventually, openTab } from './support/panel';
import { openEditor } from './support/ui';

function fnv1a(text: string) {
  const hash = Buffer.from(text).reduce((sum, byte) => Math.imul(sum ^ byte, 0x01000193), 0x811c9dc5);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

test('the settings, launch configurations and lesson work of 0.1.0 open whole', async () => {
  const editor = await openEditor({ folder: join(STORED, 'course'), open: 'marks.c' });
  const { page, panel } = editor;
  const storage = join(editor.profile, 'user/User/globalStorage/pointerscope.pointerscope');
  const workOn = (course) => join(storage, `lessons/workspace/badge-text-${fnv1a(`${course}/week-4/badge-text`)}`);
  cpSync(join(STORED, 'global-storage'), storage, { recursive: true });
  renameSync(workOn('/home/user/course'), workOn(editor.folder));

  // Drawn without a click, with the header's folder and the macros.
  await panel.locator('#input-line').pressSequentially('1 2 3 x\n');
  await eventually(() => panel.locator('#output').innerText()).toMatch(/3 marks\nuntitled: 6/);
  expect(await page.locator('.codelens-decoration a', { hasText: /^Visualize$/ }).count()).toBe(1);

  const launches = { 'Marks from a file': /3 marks\nspring term: 49/, 'One report': /2 marks\nquiz: 9/ };
  for (const [name, output] of Object.entries(launches)) {
    await editor.runCommand('Debug: Select and Start Debugging');
    await editor.pick(name);
    await page.locator('.debug-toolbar [aria-label^="Continue"]').click();
    await openTab(editor, 'Output');
    await eventually(() => panel.locator('#output').innerText()).toMatch(output);
    await page.locator('.debug-toolbar').waitFor({ state: 'hidden' });
  }

  await openLessonsView(editor);
  const lessons = [
    [
      'An unset next, passed',
      14,
      '// a new stop is the last one',
      /Not quite[^]*Which line puts that NULL[^]*Why it works/,
    ],
    ['The size of a pointer, started', 14, '// is this enough room?', /✓8[^]*Show hint 3 of 3/],
    ['Brackets take room too, started', 6, '// count the brackets', /Only the four letters[^]*Show hint 1 of 2/],
  ] as const;
  for (const [row, line, edit, progress] of lessons) {
    await lessonRow(editor, row).click();
    await eventually(() => lessonPageOf(editor).locator('#page').innerText()).toMatch(progress);
    await page.locator('.tab.active', { hasText: /^program\.c/ }).waitFor();
    await eventually(async () => {
      await editor.goToLine(line);
      return codeOf(editor);
    }).toContain(edit);
    await editor.runCommand('Show All Lessons');
  }
});
