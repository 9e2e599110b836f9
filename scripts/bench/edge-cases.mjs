// `pointerscope try` on homework-sized files, each in a process of its own.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MISTAKES } from '../../test/edge-cases/mistakes.mjs';
import { projectPath } from '../project.mjs';
import { median, percentile, report } from './figures.mjs';

const PROGRAMS = projectPath('test/edge-cases/programs');

/** Every right program of the tests, and each with every mistake that they put into it. */
export function edgeCases(scratch) {
  const textOf = (name) => readFileSync(join(PROGRAMS, name), 'utf8');
  const spoiled = MISTAKES.map(([name, right, wrong]) => textOf(`${name}.c`).replace(right, () => wrong));
  const runs = [...readdirSync(PROGRAMS).map(textOf), ...spoiled].map((text) => timeTry(text, scratch));
  const times = runs.map(({ ms }) => ms);
  report(`try on ${runs.length} files: median`, median(times), 'ms', 2000);
  report(`try on ${runs.length} files: 95th percentile`, percentile(times, 0.95), 'ms', 4000);
  report(`try on ${runs.length} files: most memory`, Math.max(...runs.map(({ megabytes }) => megabytes)), 'MB', 300);
}

function timeTry(text, scratch) {
  const [source, memory] = [join(scratch, 'main.c'), join(scratch, 'peak-memory')];
  writeFileSync(source, text);
  const args = [
    '--require',
    projectPath('scripts/bench/peak-memory.cjs'),
    projectPath('dist/cli.js'),
    'try',
    '--json',
    source,
  ];
  const start = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, args, {
    env: { ...process.env, PEAK_MEMORY_FILE: memory },
    encoding: 'utf8',
  });
  const ms = performance.now() - start;
  if (!stdout || JSON.parse(stdout).tried === 0) throw new Error(`try has tried nothing: ${stderr}`);
  return { ms, megabytes: Number(readFileSync(memory, 'utf8')) };
}
