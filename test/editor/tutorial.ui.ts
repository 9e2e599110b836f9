import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { projectPath } from '../../scripts/project.mjs';
import { TUTORIAL_WINDOW, followTutorial } from '../../scripts/tutorial.mjs';
import { openEditor } from './support/ui';

test('the tutorial can be followed word for word', async () => {
  const reached = [];
  await followTutorial(await openEditor(TUTORIAL_WINDOW), (name) => reached.push(name));
  const pictures = readFileSync(projectPath('docs/tutorial.md'), 'utf8').match(/(?<=images\/tutorial-)[\w-]+/g);
  expect(reached).toEqual(pictures);
});
