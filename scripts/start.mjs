// `npm start`: opens VS Code with the extension, on an example that is already drawn.
// Usage: start.mjs [--browser], which uses code-server even where VS Code is installed.
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { requirePackages } from './prerequisites.mjs';
import { projectPath, root } from './project.mjs';
import { run, runScript } from './shell.mjs';
import { findDesktop } from './vscode/desktop.mjs';
import { installExtension, startServer, windowAddress } from './vscode/server.mjs';

const HOME = projectPath('.cache/start');
const WORKSPACE = join(HOME, 'examples');
const FIRST_EXAMPLE = join(WORKSPACE, 'use-after-free.c');
/** A browser keeps VS Code's state for each port, so the same one is tried every time. */
const USUAL_PORT = 8471;
const SETTINGS = { 'pointerscope.visualizeOnOpen': true, 'editor.minimap.enabled': false };

await runScript(async () => {
  const { values } = parseArgs({ options: { browser: { type: 'boolean' } } });
  requirePackages();
  prepareWorkspace();
  const desktop = values.browser ? undefined : findDesktop();
  await (desktop ? openDesktop(desktop) : serve());
});

/** Edits from an earlier start stay. */
function prepareWorkspace() {
  cpSync(projectPath('media/examples'), WORKSPACE, { recursive: true, force: false });
  const settings = join(WORKSPACE, '.vscode/settings.json');
  mkdirSync(join(WORKSPACE, '.vscode'), { recursive: true });
  if (!existsSync(settings)) writeFileSync(settings, JSON.stringify(SETTINGS, null, 2));
}

async function openDesktop(command) {
  const { build } = await import('./bundles.mjs');
  await build();
  run(command, ['--new-window', `--extensionDevelopmentPath=${resolve(root)}`, WORKSPACE, FIRST_EXAMPLE]);
  console.log(`Opened VS Code on ${WORKSPACE}`);
}

async function serve() {
  if (process.platform === 'win32') throw new Error('VS Code was not found. Install it, or put `code` on the PATH.');
  const { packageExtension } = await import('./vsix.mjs');
  const [profile, extensions] = [join(HOME, 'profile'), join(HOME, 'extensions')];
  console.log('Building the extension');
  const vsix = await packageExtension(join(HOME, 'pointerscope.vsix'));
  rmSync(extensions, { recursive: true, force: true });
  installExtension(vsix, { profile, extensions });
  const port = (await isFree(USUAL_PORT)) ? USUAL_PORT : 0;
  const { origin, password } = await startServer({ profile, extensions, port });
  console.log(
    `\nOpen this address in a browser:\n\n  ${windowAddress(origin, WORKSPACE, { openFile: FIRST_EXAMPLE })}`,
  );
  console.log(`\nPassword: ${password}\n\nCtrl+C stops the server.`);
}

async function isFree(port) {
  const probe = createServer().listen(port, '127.0.0.1');
  try {
    await once(probe, 'listening');
    await once(probe.close(), 'close');
    return true;
  } catch {
    return false;
  }
}
