// From source to verdict, in turn with gcc + Valgrind and gcc + AddressSanitizer.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { requirePrograms } from '../prerequisites.mjs';
import { geometricMean, median, report } from './figures.mjs';
import { checkCommand, programPath, timed } from './processes.mjs';

export const raceSmall = (scratch) => race(scratch, { size: '100', rounds: 7, most: 0.3, mostOfAsan: 1 });
export const raceLarge = (scratch) => race(scratch, { size: '200000', rounds: 3, most: 0.5 });

function race(scratch, { size, rounds, most, mostOfAsan }) {
  requirePrograms('gcc', 'valgrind');
  const row = (name, ...cells) => console.log(`  ${name.padEnd(14)}${cells.map((cell) => cell.padStart(18)).join('')}`);
  row(`N = ${size}`, 'Pointerscope', 'gcc + Valgrind', 'gcc + ASan');
  const times = readdirSync(programPath('race')).map((name) => {
    const runs = Array.from({ length: rounds }, () =>
      oneRound(programPath(`race/${name}`), size, join(scratch, 'a.out')),
    );
    const medians = [0, 1, 2].map((tool) => median(runs.map((run) => run[tool].ms)));
    row(name, ...medians.map((ms) => `${ms.toFixed(0)} ms`));
    return medians;
  });
  const against = (tool) => geometricMean(times.map((medians) => medians[0] / medians[tool]));
  report('time against gcc + Valgrind, geometric mean', against(1), 'times', most);
  report(
    'time against gcc + Valgrind, at worst',
    Math.max(...times.map(([ours, theirs]) => ours / theirs)),
    'times',
    1,
  );
  report('time against gcc + AddressSanitizer, geometric mean', against(2), 'times', mostOfAsan);
}

function oneRound(source, size, binary) {
  const compile = ['gcc', '-g', '-O0', source, '-o', binary];
  const runs = [
    timed(checkCommand(source, size)),
    timed(compile, ['valgrind', '-q', '--leak-check=full', binary, size]),
    timed([...compile, '-fsanitize=address'], [binary, size]),
  ];
  if (runs.some(({ output }) => output !== runs[0].output)) throw new Error(`${source}: the three outputs differ`);
  return runs;
}
