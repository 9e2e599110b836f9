import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { FORMAT_1_FOLDER, filesIn, sampleWith } from '../lessons/support';
import { click, codeOf, lessonPageOf, lessonRow, openLessonsView, pictureOf } from './support/lessons';
import { eventually, groupsOf, heapOf, lineEndsOf, markOf, openTab, sceneOf, typeAtLine } from './support/panel';
import { openEditor } from './support/ui';

const textOf = (editor) => lessonPageOf(editor).locator('#page').innerText();
const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, bytes]) => [`${folder}/${name}`, bytes]));

test('a lesson is taken from opening to passing, and a reload keeps the progress and the edit', async () => {
  const editor = await openEditor({ viewport: { width: 1366, height: 768 } });
  const picture = pictureOf(editor);
  await openLessonsView(editor);
  await lessonRow(editor, 'An unset next, not started').click();
  await eventually(() => codeOf(editor)).toContain('Stop *add_stop(');
  await eventually(() => textOf(editor)).toContain('What is in its next?');
  expect(await textOf(editor)).not.toContain('Fix it');
  // The line that is asked about is in sight, and nothing gives the answer away, whichever way the program is run.
  await eventually(() => lineEndsOf(editor)).toContain('stop->number = number; ◂ the question');
  await editor.clickLens('Visualize');
  await eventually(async () => (await sceneOf(picture)).step).toBeGreaterThan(1);
  await openTab(picture, 'Findings');
  expect(await picture.panel.locator('#drawer').innerText()).toMatch(/Heap use\s+Answer the lesson's question first/i);
  expect(await editor.page.locator('.squiggly-error').count()).toBe(0);

  await click(editor, 'NULL, because it points to nothing yet.');
  await eventually(() => textOf(editor)).toContain('Not quite. In the run, stop->next has never been given a value.');
  await eventually(async () => (await heapOf(picture))[0]?.cells.map(({ text }) => text)).toEqual(['12', '?']);
  await picture.panel.locator('.finding', { hasText: 'Uninitialized read' }).waitFor();
  await click(editor, 'Line 18');
  await eventually(async () => (await sceneOf(picture)).at.line).toBe(18);

  // This ends the first stop only.
  await typeAtLine(editor, 14, ' stop->next = NULL;');
  await click(editor, 'Check');
  await eventually(() => textOf(editor)).toMatch(/1 of 3 checks passed[^]*Line 27: .*first->next/);
  await eventually(async () => (await sceneOf(picture)).boxes.map(({ title }) => title)).toContain('check_two()');
  await eventually(() => markOf(editor)).toBe('while (first != NULL) { ◂ fails here');

  // With the copy edited, a step is shown in the starter.
  await click(editor, 'A fresh block');
  await editor.page.locator('.tab.active', { hasText: 'starter.c' }).waitFor();
  await click(editor, 'Show my code');
  await editor.page.locator('.tab.active', { hasText: /^program\.c/ }).waitFor();

  await click(editor, 'Show hint 1 of 3');
  await eventually(() => textOf(editor)).toContain('Which line puts that NULL there?');
  expect(await textOf(editor)).not.toMatch(/always the last one|Why it works/);
  await typeAtLine(editor, 13, ' stop->next = 0; // mine');
  await click(editor, 'Check');
  await eventually(() => textOf(editor)).toMatch(/Every check passed[^]*Why it works/);
  await eventually(() => editor.page.locator('#status\\.problems').innerText()).toMatch(/^\s*0\s+0\s*$/);

  // The editor follows the picture, so the line may have scrolled away.
  const editedLine = async () => {
    await editor.goToLine(13);
    return /stop->number = .*/.exec(await codeOf(editor))?.[0];
  };
  await editor.reload();
  await eventually(() => textOf(editor)).toMatch(/passed[^]*Not quite[^]*Which line puts that NULL/);
  await eventually(editedLine).toContain('// mine');
  await editor.runCommand('Show All Lessons');
  await lessonRow(editor, /^Pointers 1 of 5/).waitFor();
  await lessonRow(editor, 'The size of a pointer').click();
  await eventually(() => codeOf(editor)).toContain('new_parcel');
  await editor.runCommand('Show All Lessons');
  await lessonRow(editor, 'An unset next, passed').click();
  await eventually(() => codeOf(editor)).toContain('Stop');
  await eventually(editedLine).toContain('// mine');

  await click(editor, 'Compare with our solution');
  await editor.page.locator('.monaco-diff-editor .line-insert').first().waitFor({ state: 'attached' });
  await click(editor, 'Show my code');
  const answerReset = async (answer) => {
    await editor.runCommand('Reset Lesson');
    await editor.page.locator('.monaco-dialog-box').getByRole('button', { name: answer }).click();
  };
  await answerReset('Cancel');
  await eventually(editedLine).toContain('// mine');
  await answerReset('Reset');
  await eventually(() => textOf(editor)).toContain('Choose one to go on');
  await eventually(editedLine).toBe('stop->number = number;');
});

test("a teacher's lesson loads beside a malformed one and spares an edit; the walkthrough leads to ours", async () => {
  const editor = await openEditor({
    files: {
      ...inFolder('week 1/stack', filesIn(FORMAT_1_FOLDER)),
      ...inFolder('week 1/broken', sampleWith('lesson.md', ['(#start)', '(command:workbench.action.reloadWindow)'])),
      'main.c': '#include <stdlib.h>\nint main(void) {\n  int *p = malloc(4);\n  free(p);\n  free(p);\n}\n',
    },
    open: 'main.c',
    viewport: { width: 1440, height: 1000 },
  });
  await editor.runCommand('Open Lesson');
  await editor.pick('A shallow copy, freed twice');
  await eventually(() => textOf(editor)).toContain('A shallow copy, freed twice');
  await eventually(() => codeOf(editor)).toContain('copy_series');

  await editor.runCommand('Show All Lessons');
  await lessonRow(editor, /broken.*lesson\.md:10: a link can go only to/).waitFor();
  await lessonRow(editor, 'Popping at the café').click();
  await eventually(() => codeOf(editor)).toContain('popped');

  const changeLesson = async (word) => {
    const folder = join(editor.folder, 'week 1/stack');
    writeFileSync(
      join(folder, 'starter.c'),
      sampleWith('starter.c', ['<stdio.h>', `<stdio.h> // ${word}`])['starter.c'],
    );
    writeFileSync(join(folder, 'lesson.md'), sampleWith('lesson.md', ['at the café', word])['lesson.md']);
    await eventually(() => textOf(editor)).toContain(`Popping ${word}`);
    await click(editor, 'Show my code');
  };
  await changeLesson('revised');
  await eventually(() => codeOf(editor)).toContain('// revised');
  await typeAtLine(editor, 15, ' free(head);');
  await changeLesson('again');
  await click(editor, 'Check');
  await eventually(() => textOf(editor)).toContain('Every check passed');
  expect(await codeOf(editor)).toContain('// revised');

  await editor.runCommand('Welcome: Open Walkthrough');
  await editor.pick('Get Started with Pointerscope');
  await editor.page.getByText('Open an Example').click();
  await editor.pick('AVL');
  await eventually(async () => (await sceneOf(pictureOf(editor))).shapes.map(({ kind }) => kind)).toEqual(['tree']);
  expect(await groupsOf(editor)).toHaveLength(2);
  await editor.runCommand('Welcome: Open Walkthrough');
  await editor.pick('Get Started with Pointerscope');
  await editor.page.getByText('Fix your first bug').click();
  await editor.page.getByText('Start the First Lesson').click();
  await eventually(() => textOf(editor)).toContain('A pointer passed by value');
});
