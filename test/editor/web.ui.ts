import { cpSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../scripts/project.mjs';
import { USE_AFTER_FREE, folderWith } from '../cli/support';
import { eventually, heapOf, press } from './support/panel';
import { openEditor } from './support/ui';

/** With no `main` and no Node bundles, VS Code can run the extension only in the browser, as it does on the web. */
function browserOnlyCopy() {
  const installedIn = process.env.POINTERSCOPE_EXTENSIONS;
  const source = installedIn
    ? join(
        installedIn,
        readdirSync(installedIn).find((name) => name.startsWith('pointerscope.'))!,
      )
    : root;
  const copy = folderWith({});
  for (const folder of ['dist', 'media']) cpSync(join(source, folder), join(copy, folder), { recursive: true });
  for (const bundle of ['extension.js', 'worker.js']) rmSync(join(copy, 'dist', bundle));
  const { main, ...manifest } = JSON.parse(readFileSync(join(source, 'package.json'), 'utf8'));
  writeFileSync(join(copy, 'package.json'), JSON.stringify(manifest));
  return copy;
}

test('the browser entry runs, draws and diagnoses a program in Restricted Mode', async () => {
  const editor = await openEditor({
    extension: browserOnlyCopy(),
    files: { 'main.c': USE_AFTER_FREE },
    open: 'main.c',
    isTrusted: false,
    settings: { 'security.workspace.trust.startupPrompt': 'never' },
  });
  await editor.page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).waitFor();
  await editor.clickLens('Visualize');
  const states = async () => (await heapOf(editor)).map(({ state }) => state);
  await eventually(states).toEqual(['freed']);
  await press(editor, 'Back');
  await eventually(states).toEqual(['live']);
  expect(await editor.problems()).toContainEqual(expect.stringContaining('use after free'));
});
