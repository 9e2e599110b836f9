// Times whole processes, from their start to their end.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectPath } from '../project.mjs';
import { runQuietly } from '../shell.mjs';

export const programPath = (name) => projectPath('scripts/bench/programs', name);

export function checkCommand(source, ...args) {
  return [process.execPath, projectPath('dist/cli.js'), 'check', '--max-steps', '2000000000', source, '--', ...args];
}

/** Runs the commands in turn. `output` is the last one's. */
export function timed(...commands) {
  const start = performance.now();
  const outputs = commands.map(([command, ...args]) => runQuietly(command, args));
  return { ms: performance.now() - start, output: outputs.at(-1) };
}

/** Like `timed` for one Node process, with the peak of its resident memory. */
export function timedWithMemory([node, ...args], scratch) {
  const file = join(scratch, 'peak-memory');
  const start = performance.now();
  const env = { ...process.env, PEAK_MEMORY_FILE: file };
  runQuietly(node, ['--require', projectPath('scripts/bench/peak-memory.cjs'), ...args], { env });
  return { ms: performance.now() - start, megabytes: Number(readFileSync(file, 'utf8')) };
}
