import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { projectPath } from '../../scripts/project.mjs';
import { eventually } from './support/panel';
import { openEditor } from './support/ui';

/** In the panel: how far the picture reaches past what is on the screen. */
function overhang() {
  const { scene, picture } = (window as any).pointerscope;
  const [{ x, y, width, height }, { view, size }] = [scene.bounds, picture.stage];
  return Math.max(0, view.x - x, view.y - y, x + width - view.x - size.width, y + height - view.y - size.height);
}

test('on a small laptop, Visualize shows the whole of every example', async () => {
  const editor = await openEditor({ folder: 'media/examples', viewport: { width: 1366, height: 768 } });
  for (const name of readdirSync(projectPath('media/examples'))) {
    await editor.openFile(name);
    if (name === 'own-struct.c') await editor.clickLens('reverse(list');
    else await editor.runCommand('Pointerscope: Visualize');
    await eventually(() => editor.panel.locator('h1').textContent()).toContain(
      name === 'own-struct.c' ? 'reverse' : name,
    );
    const panel = editor.panel.locator('body[data-step]');
    await eventually(() => panel.evaluate(overhang)).toBe(0);
    expect(await panel.evaluate(() => (window as any).pointerscope.picture.stage.view.zoom), name).toBe(1);
  }
}, 600_000);
