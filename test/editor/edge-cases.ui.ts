import { expect, test } from 'vitest';
import { spoiled } from '../edge-cases/support';
import { openEditor } from './support/ui';

test('from the lens to a problem, through its run and a comment, to its fix', async () => {
  const files = { 'vector.c': spoiled('int-vector', 'wanted * sizeof(int)', 'wanted') };
  const editor = await openEditor({ files, open: 'vector.c', viewport: { width: 1366, height: 768 } });
  const { page, panel } = editor;
  const press = (name: string) => panel.getByRole('button', { name, exact: true }).click();
  await editor.clickLens('Try Edge Cases', 1);
  await panel.getByRole('status').getByText('One problem.').waitFor();
  expect(await panel.locator('h1').innerText()).toBe('Edge cases of vector_push()');
  expect(
    await panel.locator('.calls li', { hasText: 'vector_push(marks, 2)' }).locator('.node > span').allInnerTexts(),
  ).toEqual(['1', '2']);
  expect(await panel.locator('.failing').innerText()).toMatch(/vector_push\(marks, 3\);\s+fails here/);

  await press('Step through');
  await panel.getByText('multiply the count by sizeof(int)', { exact: false }).first().waitFor();
  await panel.getByRole('slider').waitFor();
  await page.getByRole('tab', { name: /^Edge cases/ }).click();

  await press('Keep as a comment');
  await page.locator('.codelens-decoration a', { hasText: 'Visualize Vector *marks = vector_create();' }).waitFor();
  // The comment has moved the lines, so the fix is found anew.
  await panel.locator('body[data-status=done] .fix').getByRole('button', { name: 'line 26' }).waitFor();

  await press('Apply and try again');
  await panel.getByRole('status').getByText('None showed').waitFor();
  expect(await panel.locator('tbody tr').last().innerText()).toMatch(
    /vector_push\(marks, 9\)\s+\[1, 2, 3\].*\s+\[1, 2, 3, 9\]/,
  );

  // Both clicks come in one turn of the page, so the search cannot end between them.
  await panel.locator('header').evaluate((header) => {
    const [stop, again] = header.querySelectorAll('button');
    again.click();
    stop.click();
  });
  await panel.getByText('Stopped before the end').waitFor();
});
