// The editor suite. Usage: test-editor.mjs [--vsix | --desktop] [PART OF A FILE'S NAME]...
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { requirePackages } from './prerequisites.mjs';
import { projectPath, root } from './project.mjs';
import { packageCommand, run, runScript } from './shell.mjs';
import { installExtension } from './vscode/server.mjs';

const SCENARIOS = projectPath('test/editor');

await runScript(async () => {
  const options = { vsix: { type: 'boolean' }, desktop: { type: 'boolean' } };
  const { values, positionals: filters } = parseArgs({ options, allowPositionals: true });
  const apiTests = scenarios('.api.ts', filters);
  const uiTests = scenarios('.ui.ts', filters);
  if (values.desktop) console.log('The .ui.ts scenarios drive a browser tab, so they need `npm run test:editor`.');
  if (apiTests.length === 0 && (values.desktop || uiTests.length === 0)) {
    throw new Error(`No scenario to run in test/editor has ${filters.join(' or ')} in its name.`);
  }

  requirePackages();
  const scratch = mkdtempSync(join(tmpdir(), 'pointerscope-suite-'));
  process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
  const extensions = join(scratch, 'extensions');
  if (values.vsix) {
    const { packageExtension } = await import('./vsix.mjs');
    const vsix = await packageExtension(join(scratch, 'pointerscope.vsix'));
    installExtension(vsix, { profile: join(scratch, 'installer'), extensions });
  } else {
    const { build } = await import('./bundles.mjs');
    await build('extension', 'webview', ...(uiTests.includes('web.ui.ts') ? ['web'] : []));
  }

  const failures = [];
  const attempt = (part) => part.catch((error) => failures.push(error.message));
  if (apiTests.length > 0) await attempt(runApiTests(apiTests, { scratch, extensions, ...values }));
  if (uiTests.length > 0 && !values.desktop) await attempt(runUiTests(uiTests, values.vsix ? extensions : undefined));
  if (failures.length > 0) throw new Error(failures.join('\n'));
});

function scenarios(ending, filters) {
  return readdirSync(SCENARIOS)
    .filter((name) => name.endsWith(ending) && (filters.length === 0 || filters.some((part) => name.includes(part))))
    .sort();
}

async function runApiTests(names, { scratch, extensions, vsix, desktop }) {
  const { runTests } = await import('@vscode/test-electron');
  const workspace = join(scratch, 'workspace');
  mkdirSync(workspace);
  // The tests act as the extension in whose folder they lie. Beside an installed one, that is an empty one.
  const extensionDevelopmentPath = vsix ? emptyExtension(join(scratch, 'tests')) : resolve(root);
  const extensionTestsPath = join(extensionDevelopmentPath, '.cache', `editor-suite-${process.pid}.js`);
  await bundleTests(names, extensionTestsPath);
  try {
    await runTests({
      vscodeExecutablePath: desktop ? undefined : projectPath('scripts/vscode/executable.mjs'),
      extensionDevelopmentPath,
      extensionTestsPath,
      extensionTestsEnv: { POINTERSCOPE_ROOT: root },
      launchArgs: [workspace, `--extensions-dir=${extensions}`, `--user-data-dir=${join(scratch, 'user')}`],
    });
  } finally {
    rmSync(extensionTestsPath);
  }
}

function emptyExtension(folder) {
  const manifest = {
    name: 'tests',
    publisher: 'pointerscope',
    version: '0.0.0',
    engines: { vscode: '*' },
    main: 'main',
  };
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, activationEvents: [] }));
  writeFileSync(join(folder, 'main.js'), '');
  return folder;
}

async function bundleTests(names, outfile) {
  const esbuild = await import('esbuild');
  const lines = [...names.map((name) => `import './${name}';`), `export { run } from './support/api';`];
  const stdin = { contents: lines.join('\n'), resolveDir: SCENARIOS };
  await esbuild.build({ stdin, outfile, bundle: true, platform: 'node', external: ['vscode'], logLevel: 'silent' });
}

async function runUiTests(names, extensions) {
  const args = [packageCommand('vitest'), 'run', '--config', join(SCENARIOS, 'vitest.config.mjs')];
  const env = { ...process.env, POINTERSCOPE_EXTENSIONS: extensions };
  run(process.execPath, [...args, ...names.map((name) => `test/editor/${name}`)], { env });
}
