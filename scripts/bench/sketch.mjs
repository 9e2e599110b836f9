// The built-in AVL tree against the same work in interpreted C.
import { median, report } from './figures.mjs';
import { checkCommand, programPath, timed } from './processes.mjs';

export function sketch() {
  const rounds = Array.from({ length: 3 }, () =>
    ['avl.ptr', 'avl.c'].map((name) => timed(checkCommand(programPath(name)))),
  );
  if (rounds.some(([builtIn, inC]) => builtIn.output !== inC.output)) throw new Error('avl.ptr and avl.c disagree');
  const [builtIn, inC] = [0, 1].map((index) => median(rounds.map((round) => round[index].ms)));
  report('100,000 AVL inserts in a sketch', builtIn, 'ms');
  report('100,000 AVL inserts in C', inC, 'ms');
  report('the sketch against C', builtIn / inC, 'times', 1);
}
