import { expect, test } from 'vitest';
import { outputBefore } from '../../../src/extension/worker/steps/output-so-far';

const piece = (step, text = `${step}`) => ({ stream: 'stdout', step, text });

test('holds only what earlier steps wrote', () => {
  const output = [piece(2), piece(5), piece(5), piece(9)];
  expect([1, 2, 3, 6, Infinity].map((step) => outputBefore(output, step).pieces.length)).toEqual([0, 0, 1, 3, 4]);
  expect(outputBefore(output, 6).isCut).toBe(false);
});

test('keeps the end of many pieces', () => {
  const { pieces, isCut } = outputBefore(
    Array.from({ length: 2000 }, (_, step) => piece(step)),
    1000,
  );
  expect([pieces[0].step, pieces.at(-1).step, isCut]).toEqual([500, 999, true]);
});

test('keeps the end of one long piece', () => {
  const { pieces, isCut } = outputBefore([piece(1, `${'x'.repeat(80_000)}end`), piece(2, '!')], 3);
  const text = pieces.map(({ text }) => text).join('');
  expect([text.length, text.slice(-5), isCut]).toEqual([50_000, 'xend!', true]);
});
