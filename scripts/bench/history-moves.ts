// The measured side of history.mjs: does what the editor's worker does, and prints the times as JSON.
import { readFileSync } from 'node:fs';
import { Illustrator } from '../../src/picture/illustrator';
import { startRun } from '../../src/trace/start';

const source = readFileSync(process.argv[2]);

function millisecondsFor(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

const run = startRun(
  { paths: ['main.c'], maxSteps: 20_000_000, inputEnded: true },
  { read: (path) => (path === 'main.c' ? source : undefined) },
);
const runMs = millisecondsFor(() => {
  while (run.status === 'running') run.advance(1_000_000);
});
const blocks = run.snapshotAt(run.lastStep - 1).heap.liveBlocks;
if (run.lastStep < 10_000_000 || blocks < 100_000) throw new Error(`only ${run.lastStep} steps and ${blocks} blocks`);

// Multiples of the golden ratio spread evenly, and each is far from the one before.
const scattered = Array.from({ length: 60 }, (_, index) => Math.ceil((((index + 1) * 0.618034) % 1) * run.lastStep));
const illustrator = new Illustrator(run);
const jumps = scattered.map((step) => millisecondsFor(() => illustrator.sceneAt(step)));
const stepsBack = scattered.slice(0, 12).flatMap((step) => {
  illustrator.sceneAt(step);
  return [1, 2, 3, 4, 5].map((back) => millisecondsFor(() => illustrator.sceneAt(step - back)));
});

// The global is written in the run's first steps, so from the end the search covers all of it.
const lastWrites = [run.lastStep - 1, ...scattered.slice(0, 3)].map((step) => {
  const { location } = run.snapshotAt(step).globals.find(({ name }) => name === 'written_once')!;
  return millisecondsFor(() => {
    if (run.findWrite(step, 'backward', location, 4) !== 2) throw new Error('the write at step 2 was not found');
  });
});

const megabytes = (process.resourceUsage().maxRSS * 1024) / 1e6;
console.log(JSON.stringify({ steps: run.lastStep, blocks, runMs, jumps, stepsBack, lastWrites, megabytes }));
