// What ten times the nodes, and ten times the source, cost.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { median, report } from './figures.mjs';
import { checkCommand, programPath, timedWithMemory } from './processes.mjs';
import { programOfLines } from './sample-program.mjs';

const ROUNDS = 3;

export function scaling(scratch) {
  const nodes = (count) => checkCommand(programPath('nodes.c'), String(count));
  const lines = (count) => {
    const path = join(scratch, `lines-${count}.c`);
    writeFileSync(path, programOfLines(count));
    return checkCommand(path);
  };
  tenfold(scratch, 'list nodes', 100_000, nodes, 300);
  tenfold(scratch, 'source lines', 10_000, lines);
}

function tenfold(scratch, what, count, commandFor, mostMegabytes) {
  const [small, large] = [count, 10 * count].map((size) => {
    const runs = Array.from({ length: ROUNDS }, () => timedWithMemory(commandFor(size), scratch));
    const [ms, megabytes] = [median(runs.map((run) => run.ms)), median(runs.map((run) => run.megabytes))];
    report(`${size.toLocaleString('en')} ${what}: time`, ms, 'ms');
    report(
      `${size.toLocaleString('en')} ${what}: peak memory`,
      megabytes,
      'MB',
      size > count ? mostMegabytes : undefined,
    );
    return { ms, megabytes };
  });
  report(`ten times the ${what}: time`, large.ms / small.ms, 'times', 12);
  report(`ten times the ${what}: memory`, large.megabytes / small.megabytes, 'times', 12);
}
