// In a real VS Code: the extension's activation, and the time from an edit to the new picture.
import { readFileSync } from 'node:fs';
import { projectPath } from '../project.mjs';
import { launchEditor } from '../vscode/editor.mjs';
import { median, percentile, report } from './figures.mjs';
import { programOfLines } from './sample-program.mjs';

const EDITS = 20;
const RELOADS = 2;
const SETTLE_MILLISECONDS = 8000;
/** Each edit adds one at the end of the first line. */
const PROGRAM = `int edits = 0\n;\n${programOfLines(200)}`;

export async function editor() {
  const vscode = await launchEditor({ files: { 'main.c': PROGRAM } });
  try {
    const activations = [await activationTime(vscode)];
    for (let reload = 0; reload < RELOADS; reload++) {
      await vscode.runCommand('View: Close All Editors');
      await vscode.reload();
      activations.push(await activationTime(vscode));
    }
    report('activation, as VS Code counts it, median', median(activations), 'ms', 50);

    const edits = await editTimes(vscode);
    report('200 lines: edit to picture, less the debounce, median', median(edits), 'ms', 100);
    report('200 lines: the same, 95th percentile', percentile(edits, 0.95), 'ms');
  } finally {
    await vscode.close();
  }
}

async function activationTime(vscode) {
  // A window that is still starting takes every core, and that would be counted against the extension.
  await vscode.page.waitForTimeout(SETTLE_MILLISECONDS);
  await vscode.openFile('main.c');
  await vscode.page.locator('.codelens-decoration a', { hasText: 'Visualize' }).first().waitFor();
  await vscode.runCommand('Show Running Extensions');
  const row = vscode.page.locator('.runtime-extensions-editor .extension', { hasText: 'Pointerscope' });
  const text = await row.locator('.activation-time').innerText();
  await vscode.runCommand('View: Close Editor');
  return Number(/(\d+)\s*ms/.exec(text)[1]);
}

async function editTimes(vscode) {
  const { page } = vscode;
  await vscode.goToLine(PROGRAM.split('\n').indexOf('    while (head) {') + 1);
  await vscode.runCommand('Show Memory at This Line');
  const body = vscode.panel.locator('body[data-step]');
  await body.waitFor();
  await vscode.goToLine(1);
  await page.keyboard.press('End');

  const times = [];
  for (let edit = 1; edit <= EDITS; edit++) {
    await page.waitForTimeout(400);
    const painted = body.evaluate(whenPainted, String(edit));
    const start = Date.now();
    await page.keyboard.insertText('+1');
    times.push((await painted) - start - debounce());
  }
  return times;
}

/** Runs in the panel. Resolves to the time just after the first frame in which `edits` has this text. */
function whenPainted(_body, text) {
  return new Promise((resolve, reject) => {
    const isShown = ({ cells }) => cells.some((cell) => cell.name === 'edits' && cell.text === text);
    const look = () => {
      if (window.pointerscope.scene.boxes.some(isShown)) setTimeout(() => resolve(Date.now()));
      else requestAnimationFrame(look);
    };
    look();
    setTimeout(() => reject(new Error('the edit was never drawn')), 30_000);
  });
}

function debounce() {
  const source = readFileSync(projectPath('src/extension/panel/watcher.ts'), 'utf8');
  return Number(/DEBOUNCE_MILLISECONDS = (\d+)/.exec(source)[1]);
}
