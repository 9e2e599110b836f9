// Moving about in a long run. It has a process of its own, so that the memory is the engine's alone.
import { join } from 'node:path';
import * as esbuild from 'esbuild';
import { projectPath } from '../project.mjs';
import { percentile, report } from './figures.mjs';
import { programPath, timed } from './processes.mjs';

export async function history(scratch) {
  const outfile = join(scratch, 'history-moves.js');
  const entryPoints = [projectPath('scripts/bench/history-moves.ts')];
  await esbuild.build({ entryPoints, outfile, bundle: true, platform: 'node', minifySyntax: true, logLevel: 'silent' });
  const { output } = timed([process.execPath, outfile, programPath('history.c')]);
  const { steps, blocks, runMs, jumps, stepsBack, lastWrites, megabytes } = JSON.parse(output);
  report(`recording ${steps.toLocaleString('en')} steps, ${blocks.toLocaleString('en')} live blocks`, runMs, 'ms');
  report('jump to any step and lay it out, 95th percentile', percentile(jumps, 0.95), 'ms', 150);
  report('step back and lay it out, 95th percentile', percentile(stepsBack, 0.95), 'ms', 50);
  report('"last wrote", the slowest', Math.max(...lastWrites), 'ms', 1000);
  report('peak memory', megabytes, 'MB', 500);
}
