import { expect, test } from 'vitest';
import { record, unpack } from '../../src/picture/formats/recording';
import { Illustrator } from '../../src/picture/illustrator';
import { runProgram } from '../support/run';
import { listOf } from './support/programs';

const ROOMY = { steps: Infinity, characters: Infinity, unpackedCharacters: Infinity };

function recorded(source: string, limits = {}) {
  const run = runProgram(source);
  const illustrator = new Illustrator(run);
  const recording = record(run, (step) => illustrator.sceneAt(step), 'main.c', { ...ROOMY, ...limits });
  return { run, illustrator, recording, steps: recording.scenes.map(([step]) => step) };
}

test('every scene comes back as it was, from far less text', () => {
  const { run, illustrator, recording } = recorded(listOf(12));
  const scenes = Array.from({ length: run.lastStep }, (_, index) => illustrator.sceneAt(index + 1));
  expect(recording.scenes.map((packed) => unpack(recording, packed))).toEqual(scenes);
  expect(JSON.stringify(recording).length).toBeLessThan(JSON.stringify(scenes).length * 0.75);
});

test.each([{ steps: 120 }, { characters: 300_000 }, { unpackedCharacters: 3_000_000 }])(
  'cut by %j, it keeps the first step, the fault and the steps that lead to it',
  (limits) => {
    const { run, steps } = recorded(listOf(300).replace('return 0', 'free(head); return head->value'), limits);
    expect(steps.length).toBeLessThan(run.lastStep);
    expect(steps[0]).toBe(1);
    expect(steps.slice(-10)).toEqual(Array.from({ length: 10 }, (_, index) => run.lastStep - 9 + index));
  },
);

test('of a flood of output it keeps the end', () => {
  const source = `#include <stdio.h>
int main(void) { for (int i = 1; i <= 1000; i++) printf("%999d\\n", i); }`;
  const { recording } = recorded(source, { steps: 2 });
  const text = recording.output.map((piece) => piece.text).join('');
  expect([recording.isOutputCut, text.length, text.slice(-6)]).toEqual([true, 500_000, ' 1000\n']);
});
