// What is bundled, and how.
import { randomUUID } from 'node:crypto';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import * as esbuild from 'esbuild';
import { writeCodeCache } from './code-cache.mjs';
import { licenceComment } from './licences.mjs';
import { projectPath, root } from './project.mjs';

/** Keeps all names, and maps the bundles to their source, for a profile or a debugger. */
const isDebugBuild = Boolean(process.env.POINTERSCOPE_DEBUG);
const NODE = { platform: 'node', format: 'cjs', target: 'node20', mainFields: ['module', 'main'] };
const BROWSER = { platform: 'browser', format: 'iife', target: 'es2022', minifyIdentifiers: !isDebugBuild };

const command = (name) => ({ ...NODE, entry: `src/cli/commands/${name}.ts`, output: `dist/commands/${name}.js` });

const GROUPS = {
  cli: [
    { ...NODE, entry: 'src/cli/main.ts', output: 'dist/cli.js', banner: { js: '#!/usr/bin/env node' } },
    // Short names take 4% off a small run.
    { ...command('check'), hasCodeCache: true, minifyIdentifiers: !isDebugBuild },
    { ...command('draw'), hasCodeCache: true },
    command('try'),
    command('dap'),
    command('lesson'),
  ],
  extension: [
    { ...NODE, entry: 'src/extension/main.ts', output: 'dist/extension.js', external: ['vscode'] },
    { ...NODE, entry: 'src/extension/worker/node.ts', output: 'dist/worker.js' },
  ],
  webview: [
    { ...BROWSER, entry: 'webview/main.ts', output: 'dist/webview.js' },
    { ...BROWSER, entry: 'webview/standalone.ts', output: 'dist/standalone.js' },
    { ...BROWSER, entry: 'webview/lesson/main.ts', output: 'dist/lesson-page.js' },
    { ...BROWSER, entry: 'webview/edge-cases/main.ts', output: 'dist/edge-cases.js' },
  ],
  web: [
    {
      ...BROWSER,
      entry: 'src/extension/browser.ts',
      output: 'dist/web/extension.js',
      format: 'cjs',
      external: ['vscode'],
    },
    { ...BROWSER, entry: 'src/extension/worker/web.ts', output: 'dist/web/worker.js' },
  ],
};

/**
 * Builds the named groups (`cli`) or single bundles (`dist/worker.js`), or everything. A bundle that fails does not
 * keep the others from being written.
 */
export async function build(...names) {
  const bundles = names.length > 0 ? names.flatMap(bundlesNamed) : Object.values(GROUPS).flat();
  const results = await Promise.allSettled(bundles.map(buildBundle));
  const failures = results.filter(({ status }) => status === 'rejected').map(({ reason }) => reason.message);
  if (failures.length > 0) throw new Error(failures.join('\n'));
}

function bundlesNamed(name) {
  if (Object.hasOwn(GROUPS, name)) return GROUPS[name];
  const bundle = Object.values(GROUPS)
    .flat()
    .find(({ output }) => output === name);
  if (!bundle) throw new Error(`There is no bundle "${name}". Name one of: ${Object.keys(GROUPS).join(', ')}.`);
  return [bundle];
}

async function buildBundle({ entry, output, hasCodeCache, ...options }) {
  const { outputFiles, metafile } = await esbuild
    .build({
      absWorkingDir: root,
      entryPoints: [projectPath(entry)],
      outfile: output,
      bundle: true,
      write: false,
      metafile: true,
      logLevel: 'silent',
      // Names stay in the Node bundles, so that a profile can be read.
      minifySyntax: true,
      minifyWhitespace: true,
      lineLimit: 400,
      sourcemap: isDebugBuild && 'inline',
      ...options,
    })
    .catch((error) => {
      throw new Error(`${output}: ${error.message}`);
    });
  // The source map has to be the last line.
  const licences = isDebugBuild ? '' : licenceComment(Object.keys(metafile.inputs));
  await Promise.all(
    outputFiles.map(({ path, text }) => writeAtomically(path, path.endsWith('.js') ? inAscii(text + licences) : text)),
  );
  if (hasCodeCache) await writeCodeCache(output);
}

/** V8 keeps a source in half the memory, and reads it faster, if it is ASCII. esbuild leaves regular expressions as they are. */
function inAscii(code) {
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Tests build and run bundles side by side, so nobody may see half a file. */
async function writeAtomically(path, text) {
  if ((await readFile(path, 'utf8').catch(() => undefined)) === text) return;
  await mkdir(dirname(path), { recursive: true });
  const draft = join(dirname(path), `.${randomUUID()}.draft`);
  await writeFile(draft, text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  await rename(draft, path);
}
