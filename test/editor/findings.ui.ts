import { expect, test } from 'vitest';
import { askAbout, eventually, heapOf, lineEndsOf, markOf, press, sceneOf } from './support/panel';
import { DOUBLE_FREE, LEAK } from './support/programs';
import { openEditor } from './support/ui';

test('from the lens to the fault in a graph that is freed along two paths', async () => {
  const editor = await openEditor({
    folder: 'test/corpus/lists-and-trees/diamond-graph-freed-along-both-paths',
    open: 'main.c',
    settings: { 'pointerscope.lenses': 'main', 'pointerscope.inlineValues': false },
  });
  await editor.goToLine(50);
  await editor.clickLens('Visualize');
  const fault = (await sceneOf(editor)).step;
  await press(editor, 'First step');
  await eventually(() => markOf(editor)).toBe('TargetRef app = new_target("app"); ◂ runs next');
  expect(await heapOf(editor)).toEqual([]);

  await editor.panel.locator('#step-number').fill(String(fault - 2));
  await editor.panel.locator('#step-number').press('Enter');
  for (const step of [fault - 2, fault - 1]) {
    await editor.panel.locator(`body[data-step="${step}"]`).waitFor();
    await press(editor, 'Next');
  }
  await eventually(() => markOf(editor)).toMatch(/^release_needs\(t->needs\);.* ◂ fails here$/);
  expect(await lineEndsOf(editor)).toHaveLength(1);
  const { boxes, arrows } = await sceneOf(editor);
  const vertex = boxes.find(({ isFaulty }) => isFaulty);
  expect(vertex).toMatchObject({ region: 'heap', state: 'freed' });
  expect(arrows).toContainEqual(expect.objectContaining({ cell: 't', to: vertex.id, state: 'dangling' }));
  expect(await editor.problems()).toContainEqual(expect.stringMatching(/^use after free: t->needs/));
});

test('a double free and a leak are drawn and asked about, in Restricted Mode', async () => {
  const editor = await openEditor({
    files: { 'twice.c': DOUBLE_FREE, 'leak.c': LEAK },
    open: 'twice.c',
    isTrusted: false,
    settings: { 'security.workspace.trust.startupPrompt': 'never' },
  });
  await editor.page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).waitFor();
  await editor.clickLens('Visualize');
  await eventually(() => markOf(editor)).toBe('free(second); ◂ fails here');
  const { arrows } = await sceneOf(editor);
  expect(await heapOf(editor)).toMatchObject([{ state: 'freed' }]);
  expect(arrows.map(({ cell, state }) => `${cell} ${state}`).sort()).toEqual(['first dangling', 'second dangling']);
  await askAbout(editor, arrows[0].from, 'second', 'When was it last valid?');
  await eventually(() => markOf(editor)).toBe('free(first); ◂ runs next');
  await askAbout(editor, arrows[0].from, 'second', 'When was it last written?');
  await eventually(() => markOf(editor)).toBe('int *second = first; ◂ runs next');

  await editor.goToLine(1);
  await editor.openFile('leak.c');
  await editor.page.locator('.editor-actions').getByRole('button', { name: 'Visualize' }).click();
  await eventually(async () => (await heapOf(editor)).map(({ state }) => state)).toEqual([
    'leaked',
    'leaked',
    'leaked',
  ]);
  await askAbout(editor, (await heapOf(editor))[0].id, undefined, 'When was the block lost?');
  await eventually(() => markOf(editor)).toBe('head = NULL; ◂ runs next');
  const problems = await editor.problems();
  expect(problems).toContainEqual(expect.stringMatching(/^double free/));
  expect(problems).toContainEqual(expect.stringMatching(/leak.*3 Nodes/));
});
