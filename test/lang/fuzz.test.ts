// Mutations of our own programs must compile or be refused, never throw. FUZZ_RUNS and SEED make a longer run.
import { readFileSync, readdirSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { outline } from '../../src/outline/outline';
import { compileSources } from './support';

const numRuns = Number(process.env.FUZZ_RUNS ?? 1500);
const seed = Number(process.env.SEED ?? 1);

const PIECE = /\s+|\w+|"(?:\\.|[^"\\\n])*"|->|##|\.\.\.|[^]/g;
const INSERTS = [
  ...'( ) [ ] { } ; , * & # ## ... = : ? . -> " \' /* \\ 0 -1 1.5 0x 99999999999999999999 “ _ [] () {} [0] [n]'.split(
    ' ',
  ),
  ...'void struct union enum typedef static extern const sizeof typeof goto case default return __VA_OPT__ defined'.split(
    ' ',
  ),
  ...['\n', '\n#define ', '\n#if ', '\n#else\n', '\n#endif\n', '\n#include ', '\n#pragma pack(', '(void)', '({'],
];

function programsIn(folder: string): { path: string; pieces: string[] }[] {
  const root = new URL(folder, import.meta.url);
  return readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((path) => /\.(c|ptr)$/.test(path))
    .sort()
    .map((path) => ({ path: `main.${path.split('.').pop()}`, text: readFileSync(new URL(path, root), 'utf8') }))
    .filter(({ text }) => !text.includes('#include "'))
    .map(({ path, text }) => ({ path, pieces: text.match(PIECE)! }));
}

const program = fc.oneof(
  ...['programs/', '../corpus/', '../../media/examples/'].map((folder) => fc.constantFrom(...programsIn(folder))),
);
const position = fc.noBias(fc.nat());
const mutation = fc.record({
  kind: fc.constantFrom('delete', 'insert', 'replace', 'borrow', 'rename', 'rename', 'copy', 'cut'),
  at: position,
  from: position,
  length: fc.integer({ min: 1, max: 12 }),
  insert: fc.constantFrom(...INSERTS),
});

const mutant = fc
  .tuple(program, fc.array(mutation, { minLength: 1, maxLength: 3 }))
  .map(([{ path, pieces }, mutations]) => {
    const result = [...pieces];
    for (const { kind, length, insert, ...places } of mutations) {
      const [at, from] = [places.at % (result.length + 1), places.from % pieces.length];
      const nextWord = (list: string[], start: number) =>
        list.findIndex((piece, index) => index >= start && /^\w/.test(piece));
      if (kind === 'delete') result.splice(at, length);
      else if (kind === 'insert') result.splice(at, 0, ` ${insert} `);
      else if (kind === 'replace') result.splice(at, 1, insert);
      else if (kind === 'borrow') result.splice(at, 1, pieces[from]);
      else if (kind === 'rename') result.splice(nextWord(result, at), 1, pieces[nextWord(pieces, from)] ?? '');
      else if (kind === 'copy') result.splice(at, 0, ...pieces.slice(from, from + length));
      else result.length = at;
    }
    return { path, text: result.join('') };
  });

test('a mutant compiles, or gets errors at places in its text', { timeout: 120_000 + numRuns * 100 }, () => {
  const outcomes = { compiled: 0, refused: 0 };
  const property = fc.property(mutant, ({ path, text }) => {
    outline(text);
    const { program, diagnostics } = compileSources({ [path]: text });
    outcomes[program ? 'compiled' : 'refused']++;
    const errors = diagnostics.filter(({ kind }) => kind !== 'warning');
    expect(errors.length > 0).toBe(!program);
    expect(new Set(errors.map(({ span }) => span.start)).size).toBe(errors.length);
    for (const { span, message } of diagnostics) {
      expect(0 <= span.start && span.start <= span.end && span.end <= span.file.text.length).toBe(true);
      expect(message).not.toMatch(/undefined|\[object|too deeply/);
    }
  });
  fc.assert(property, { seed, numRuns });
  // Both sides of the compiler were reached.
  expect(Math.min(outcomes.compiled, outcomes.refused)).toBeGreaterThan(numRuns / 50);
});
