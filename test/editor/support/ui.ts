import { onTestFinished } from 'vitest';
import { projectPath } from '../../../scripts/project.mjs';
import { launchEditor } from '../../../scripts/vscode/editor.mjs';

/** A window that closes with the test. If the test fails, its last look is kept. */
export async function openEditor(options: Parameters<typeof launchEditor>[0]) {
  const editor = await launchEditor(options);
  onTestFinished(async ({ task }) => {
    try {
      if (task.result?.state === 'fail') {
        const path = projectPath('.cache/screenshots', `${task.name.replace(/\W+/g, '-').slice(0, 80)}.png`);
        await editor.screenshot(path);
        console.error(`The window at the failure: ${path}`);
      }
    } finally {
      await editor.close();
    }
  });
  return editor;
}
