// Drives a real VS Code window as a user would: for the editor suite, screenshots and the benchmark.
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { root } from '../project.mjs';
import { windowAddress } from './server.mjs';
import { startWindow } from './window.mjs';

const QUICK_INPUT_TRIES = 8;
const QUICK_INPUT_MS = 10_000;

/**
 * Opens a window on a scratch workspace that holds a copy of `folder` and the texts of `files`, with `open` in the
 * editor. Other options: `settings`, `viewport`, `deviceScaleFactor`, and `isTrusted: false` for Restricted Mode.
 * The extension is the one in the folder `extension`, else the one installed in POINTERSCOPE_EXTENSIONS, else the
 * built checkout.
 */
export async function launchEditor({ folder, files = {}, open, extension, ...options } = {}) {
  const scratch = mkdtempSync(join(tmpdir(), 'pointerscope-workspace-'));
  const workspace = join(scratch, folder ? basename(folder) : 'workspace');
  mkdirSync(workspace);
  if (folder) cpSync(resolve(root, folder), workspace, { recursive: true });
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(workspace, name)), { recursive: true });
    writeFileSync(join(workspace, name), contents);
  }

  const extensions = extension ? undefined : process.env.POINTERSCOPE_EXTENSIONS;
  const { page, origin, profile, close } = await startWindow({ extensions, ...options });
  const editor = new Editor(page, workspace, profile, async () => {
    await close();
    rmSync(scratch, { recursive: true, force: true });
  });
  try {
    const paths = {
      extensionDevelopmentPath: !extensions && resolve(extension ?? root),
      openFile: open && join(workspace, open),
    };
    await page.goto(windowAddress(origin, workspace, paths));
    await page
      .locator(open ? '.editor-instance .view-line' : '.monaco-workbench .part.editor')
      .first()
      .waitFor();
    return editor;
  } catch (error) {
    await editor.close();
    throw error;
  }
}

class Editor {
  constructor(page, folder, profile, close) {
    this.page = page;
    this.folder = folder;
    this.profile = profile;
    this.close = close;
  }

  /** The inside of the one visible webview. */
  get panel() {
    return insideOf(this.page.locator('iframe.webview.ready:visible'));
  }

  /** The inside of the webview whose tab has this title, where several are open. */
  async webview(title) {
    for (const deadline = Date.now() + 90_000; Date.now() < deadline; await this.page.waitForTimeout(200)) {
      for (const frame of await this.page.locator('iframe.webview.ready:visible').all()) {
        const own = this.page.locator(`iframe.webview[name="${await frame.getAttribute('name')}"]`);
        if ((await own.contentFrame().locator(`#active-frame[title*="${title}"]`).count()) > 0) return insideOf(own);
      }
    }
    throw new Error(`No webview has the title "${title}".`);
  }

  async clickLens(text, nth = 0) {
    await this.page.locator('.codelens-decoration a', { hasText: text }).nth(nth).click();
  }

  /** Runs a command by its title in the palette. */
  async runCommand(title) {
    await this.#choose(`>${title}`, title);
  }

  /** Clicks the first entry of the open quick pick that has this text. */
  async pick(text) {
    await this.#entry(text).click();
  }

  /** Opens a file that the Explorer shows. */
  async openFile(name) {
    await this.runCommand('Focus on Files Explorer');
    await this.page.locator('.explorer-folders-view').getByRole('treeitem', { name, exact: true }).dblclick();
    await this.page.locator(`.monaco-editor[data-uri$="/${encodeURIComponent(name)}"]`).waitFor();
  }

  /** Puts the cursor on a line of the first editor group's file. */
  async goToLine(line) {
    await this.page.locator('.editor-group-container .tab.active').first().click();
    await this.#choose(`:${line}`, `Go to line ${line}`);
  }

  /** Opens the Problems view, waits for its first entry, and returns the messages. */
  async problems() {
    await this.runCommand('Focus on Problems View');
    const messages = this.page.locator('.markers-panel .marker-message');
    await messages.first().waitFor();
    return messages.allInnerTexts();
  }

  notifications() {
    return this.page.locator('.notification-list-item-message').allInnerTexts();
  }

  async reload() {
    await Promise.all([this.page.waitForEvent('load'), this.runCommand('Reload Window')]);
    await this.page.locator('.monaco-workbench .part.editor').waitFor();
  }

  async screenshot(path) {
    await this.page.screenshot({ path });
  }

  #entry(text) {
    return this.page.locator('.quick-input-list .monaco-list-row', { hasText: text }).first();
  }

  /** The title bar's search box works wherever the focus is; F1 is lost on a webview that is still loading. */
  async #choose(typed, entry) {
    const input = this.page.locator('.quick-input-box input');
    for (let triesLeft = QUICK_INPUT_TRIES; ; triesLeft--) {
      if (!(await input.isVisible())) await this.page.locator('.command-center-center').click();
      try {
        await input.fill(typed, { timeout: QUICK_INPUT_MS });
        return await this.#entry(entry).click({ timeout: QUICK_INPUT_MS, noWaitAfter: true });
      } catch (error) {
        // A view that is still opening takes the focus, which closes the box.
        if (triesLeft === 1) throw error;
      }
    }
  }
}

function insideOf(webview) {
  return webview.contentFrame().frameLocator('#active-frame');
}
