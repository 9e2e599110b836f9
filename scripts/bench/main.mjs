// `npm run bench`. Usage: main.mjs [PART]...   Exits with 1 if a figure misses its target.
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { requirePackages } from '../prerequisites.mjs';
import { run, runScript } from '../shell.mjs';

const CHECK = ['dist/cli.js', 'dist/commands/check.js'];

/** What each part needs built, and how it starts. They are loaded late, since a fresh clone has no packages yet. */
const PARTS = {
  small: [CHECK, async (scratch) => (await import('./race.mjs')).raceSmall(scratch)],
  large: [CHECK, async (scratch) => (await import('./race.mjs')).raceLarge(scratch)],
  constructs: [CHECK, async (scratch) => (await import('./constructs.mjs')).constructs(scratch)],
  scaling: [CHECK, async (scratch) => (await import('./scaling.mjs')).scaling(scratch)],
  sketch: [CHECK, async () => (await import('./sketch.mjs')).sketch()],
  history: [[], async (scratch) => (await import('./history.mjs')).history(scratch)],
  'edge-cases': [
    ['dist/cli.js', 'dist/commands/try.js'],
    async (scratch) => (await import('./edge-cases.mjs')).edgeCases(scratch),
  ],
  fixes: [CHECK, async (scratch) => (await import('./fixes.mjs')).fixes(scratch)],
  editor: [['extension', 'webview'], async () => (await import('./editor.mjs')).editor()],
  panel: [['webview'], async () => run(process.execPath, ['scripts/bench/panel.mjs'])],
};

// With this set, Node reads every certificate as it starts, which takes longer than a small run.
delete process.env.NODE_EXTRA_CA_CERTS;

await runScript(async () => {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
  const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown) throw new Error(`No part "${unknown}". They are: ${Object.keys(PARTS).join(', ')}.`);
  requirePackages();
  const { build } = await import('../bundles.mjs');
  const scratch = mkdtempSync(join(tmpdir(), 'pointerscope-bench-'));
  process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

  const machine = `${cpus()[0].model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  console.log(`${machine}, Node ${process.versions.node}, load ${loadavg()[0].toFixed(1)} at the start`);
  for (const name of names) {
    const [bundles, measure] = PARTS[name];
    console.log(`\n${name}`);
    try {
      if (bundles.length > 0) await build(...bundles);
      await measure(scratch);
    } catch (error) {
      console.error(`  FAILED: ${error.message}`);
      process.exitCode = 1;
    }
  }
});
