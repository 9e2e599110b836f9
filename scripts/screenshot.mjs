// Makes docs/images/panel.png: the real VS Code, on a small laptop, with an example at its fault.
import { readFileSync } from 'node:fs';
import { build } from './bundles.mjs';
import { projectPath } from './project.mjs';
import { launchEditor } from './vscode/editor.mjs';

const EXAMPLE = 'media/examples/use-after-free.c';

await build('extension', 'webview');
const editor = await launchEditor({
  files: { 'list.c': readFileSync(projectPath(EXAMPLE), 'utf8') },
  open: 'list.c',
  viewport: { width: 1366, height: 768 },
  deviceScaleFactor: 1.5,
  settings: {
    'pointerscope.visualizeOnOpen': true,
    'editor.stickyScroll.enabled': false,
    'workbench.activityBar.location': 'hidden',
    'workbench.statusBar.visible': false,
    'breadcrumbs.enabled': false,
    'editor.minimap.enabled': false,
    'editor.fontSize': 13,
  },
});
try {
  const { page } = editor;
  await editor.panel.locator('body[data-step]').waitFor();
  await editor.runCommand('Toggle Primary Side Bar Visibility');
  await editor.runCommand('Clear All Notifications');
  await page.locator('.codelens-decoration a:visible').first().waitFor();
  await page.mouse.move(0, 0);
  // The picture glides into its new room.
  await page.waitForTimeout(2000);
  const path = projectPath('docs/images/panel.png');
  await page.locator('.part.editor').screenshot({ path });
  console.log(`Wrote ${path}`);
} finally {
  await editor.close();
}
