import { spawnSync } from 'node:child_process';
import { beforeAll, expect, test } from 'vitest';
import { requirePrograms } from '../../scripts/prerequisites.mjs';
import { toDot } from '../../src/picture/formats/dot';
import { Illustrator } from '../../src/picture/illustrator';
import { openingStep } from '../../src/picture/opening';
import { corpus } from '../support/corpus';
import { blemishesOf, movedBlocks, scenesOf } from './support';

const STEPS = 120;
const compiling = corpus.filter(({ expected }) => expected.fault?.kind !== 'compile-error');

beforeAll(() => requirePrograms('dot'));

test.each(compiling)('$name is drawn without a blemish, and its blocks seldom move', ({ run }) => {
  const scenes = scenesOf(run(), STEPS);
  expect(scenes.flatMap(blemishesOf).slice(0, 5)).toEqual([]);
  const moves = scenes.filter((scene, index) => index > 0 && movedBlocks(scenes[index - 1], scene).length > 0);
  expect(moves.length / scenes.length).toBeLessThanOrEqual(0.15);
});

test('Graphviz accepts the DOT of every case, at its opening step and at its end', () => {
  const graphs = compiling.flatMap(({ run }) => {
    const finished = run();
    const illustrator = new Illustrator(finished);
    return [openingStep(finished), finished.lastStep].map((step) => toDot(illustrator.sceneAt(step)));
  });
  const options = { input: graphs.join(''), encoding: 'utf8', maxBuffer: 1 << 28 } as const;
  const { status, stdout, stderr } = spawnSync('dot', ['-Tsvg'], options);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout.match(/<svg/g)).toHaveLength(2 * compiling.length);
});
