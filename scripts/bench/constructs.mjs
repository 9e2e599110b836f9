// Each ordinary construct in a loop, from source to verdict, beside gcc + Valgrind: one that is slower is a cliff.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { requirePrograms } from '../prerequisites.mjs';
import { CONSTRUCTS, constructProgram } from './construct-programs.mjs';
import { geometricMean, report } from './figures.mjs';
import { checkCommand, timed } from './processes.mjs';

export function constructs(scratch) {
  requirePrograms('gcc', 'valgrind');
  const [source, binary] = [join(scratch, 'construct.c'), join(scratch, 'a.out')];
  const ratios = Object.entries(CONSTRUCTS).map(([name, construct]) => {
    writeFileSync(source, constructProgram(construct));
    const ours = timed(checkCommand(source));
    const theirs = timed(
      ['gcc', '-g', '-O0', source, '-o', binary, '-lm'],
      ['valgrind', '-q', '--leak-check=full', binary],
    );
    if (ours.output !== theirs.output) throw new Error(`${name}: the outputs differ`);
    report(`${name}: ${ours.ms.toFixed(0)} ms against ${theirs.ms.toFixed(0)} ms`, ours.ms / theirs.ms, 'times', 1);
    return ours.ms / theirs.ms;
  });
  report('time against gcc + Valgrind, geometric mean', geometricMean(ratios), 'times');
}
