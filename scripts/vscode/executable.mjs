#!/usr/bin/env node
// Stands where @vscode/test-electron expects VS Code's executable, and runs the tests in code-server.
import { parseArgs } from 'node:util';
import { runScript } from '../shell.mjs';
import { windowAddress } from './server.mjs';
import { startWindow } from './window.mjs';

const SUITE_TIMEOUT_MS = 900_000;
const START_UP_CHATTER = /connection token|Creating a socket|additional builtin ext|Service Worker|ChatSessionStore/;

const { values, positionals } = parseArgs({ strict: false, allowPositionals: true });

await runScript(async () => {
  const { page, origin, close } = await startWindow({ extensions: values['extensions-dir'] });
  try {
    await runSuite(page, origin);
  } finally {
    await close();
  }
});

async function runSuite(page, origin) {
  let hasPassed = false;
  let exit;
  const exited = new Promise((resolve, reject) => {
    exit = resolve;
    page.on('crash', () => reject(new Error('The browser page crashed.')));
    setTimeout(() => reject(new Error('The suite did not end in time.')), SUITE_TIMEOUT_MS).unref();
  });
  await page.exposeFunction('codeAutomationExit', exit);
  await page.exposeFunction('codeAutomationLog', (_level, args) => {
    const text = args.join(' ');
    if (!START_UP_CHATTER.test(text)) console.log(text);
    hasPassed ||= /^[1-9]\d* passed, 0 failed$/.test(text);
  });
  const { extensionDevelopmentPath, extensionTestsPath } = values;
  await page.goto(windowAddress(origin, positionals[0], { extensionDevelopmentPath, extensionTestsPath }));
  // VS Code also exits with 0 when its extension host dies, so the suite's last line must have been seen.
  if ((await exited) !== 0 || !hasPassed) throw new Error('The suite did not pass.');
}
