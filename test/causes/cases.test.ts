// Each case is a mistake with its marked lines, or a right program. See README.md.
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runProgram } from '../support/run';
import { behaviourOf, edited, explained, problemsOf } from './support';

const FOLDER = new URL('cases/', import.meta.url);
/** Nothing in the run says what is meant there. */
const WITHOUT_FIX = /^told-(leak-just|null-from-calloc|pool-|scanf-into|small-number|strcpy-into)/;

test.each(readdirSync(FOLDER))('%s', (name) => {
  const read = (file: string) =>
    existsSync(new URL(`${name}/${file}`, FOLDER))
      ? readFileSync(new URL(`${name}/${file}`, FOLDER), 'utf8')
      : undefined;
  const [marked, fixed] = [read('main.c')!, read('fixed.c')];
  const markers = marked
    .split('\n')
    .flatMap((row, index) => [...row.matchAll(/\/\/~ ([\w-]+)/g)].map(([, word]) => ({ word, line: index + 1 })));
  const linesOf = (word: string) => markers.filter((marker) => marker.word === word).map(({ line }) => line);
  const source = marked.replace(/ *\/\/~.*/g, '');
  const options = { stdin: read('stdin.txt'), call: read('call.txt')?.trim() };
  const { run, problems, main } = explained(source, options);
  const { hints } = run.report();

  const kind = markers.find(({ word }) => !/^(cause|many-fixes|lost|hint)$/.test(word))?.word;
  expect(problems.find((finding) => finding.kind !== 'leak')?.kind).toBe(kind);
  if (kind) expect(linesOf(kind)).toContain(main.at.line);
  if (markers.length === 0) expect([problems, hints]).toEqual([[], []]);
  if (linesOf('hint').length > 0) expect(linesOf('hint')).toContain(hints[0].at.line);
  expect(problems.filter((finding) => finding.kind === 'leak').map(({ at }) => at.line)).toEqual(
    expect.arrayContaining(linesOf('lost')),
  );
  if (!fixed) return;

  const right = runProgram(fixed, options).report();
  expect([problemsOf(right.findings), right.hints]).toEqual([[], []]);
  if (!main || linesOf('cause').length === 0) return;
  expect(linesOf('cause')).toContain(main.cause?.line);
  expect(main.trail.map(({ step }) => step ?? 0)).toEqual(
    main.trail
      .map(({ step }) => step ?? 0)
      .sort((a, b) => a - b)
      .slice(0, 4),
  );
  if (WITHOUT_FIX.test(name)) expect(main.fixes).toEqual([]);
  else if (linesOf('many-fixes').length === 0)
    expect(behaviourOf(edited(source, main.fixes[0].edits), options)).toEqual(behaviourOf(fixed, options));
});
