import * as esbuild from 'esbuild';
import { projectPath } from './project.mjs';
import { runQuietly } from './shell.mjs';

/** Between them they take the common ways through the compiler, the machine and the findings. */
const TYPICAL_PROGRAMS = [
  'media/examples/use-after-free.c',
  'media/examples/leak.c',
  'media/examples/linked-list.ptr',
  'scripts/bench/programs/avl.c',
  'scripts/warm-up.c',
];

/** Saves V8's bytecode beside a command's bundle, for src/cli/start-up/command-bundle.ts. */
export async function writeCodeCache(bundle) {
  const entryPoints = [projectPath('scripts/warm-up.ts')];
  const { outputFiles } = await esbuild.build({ entryPoints, bundle: true, platform: 'node', write: false });
  runQuietly(process.execPath, ['-', projectPath(bundle), ...TYPICAL_PROGRAMS], {
    stdio: 'pipe',
    input: outputFiles[0].text,
  });
}
