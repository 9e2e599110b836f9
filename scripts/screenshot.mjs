// Makes the pictures of the tutorial, which the README and the walkthrough show too.
import { build } from './bundles.mjs';
import { projectPath } from './project.mjs';
import { TUTORIAL_WINDOW, followTutorial } from './tutorial.mjs';
import { launchEditor } from './vscode/editor.mjs';

const IN_WALKTHROUGH = ['cause', 'edge-cases'];
const settings = { ...TUTORIAL_WINDOW.settings, 'editor.minimap.enabled': false, 'editor.occurrencesHighlight': 'off' };

await build('extension', 'webview');
const editor = await launchEditor({ ...TUTORIAL_WINDOW, settings });
try {
  await followTutorial(editor, async (name) => {
    await editor.page.mouse.move(0, 0);
    // The picture glides to its place.
    await editor.page.waitForTimeout(2000);
    const path = projectPath(`docs/images/tutorial-${name}.png`);
    await editor.page.locator('.part.editor').screenshot({ path });
    console.log(`Wrote ${path}`);
    if (IN_WALKTHROUGH.includes(name))
      await editor.panel.locator('body').screenshot({ path: projectPath(`media/walkthrough/${name}.png`) });
  });
} finally {
  await editor.close();
}
