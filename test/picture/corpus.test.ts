import { spawnSync } from 'node:child_process';
import { beforeAll, expect, test } from 'vitest';
import { requirePrograms } from '../../scripts/prerequisites.mjs';
import { toDot } from '../../src/picture/dot';
import { Illustrator } from '../../src/picture/illustrator';
import { corpus } from '../support/corpus';
import { blemishesOf, movedBlocks, scenesOf } from './support';

const STEPS = 200;
const compiling = corpus.filter(({ run }) => run({ maxSteps: 1 }).status !== 'rejected');

beforeAll(() => requirePrograms('dot'));

test.each(compiling)('$name is drawn without a blemish at any of its first steps', ({ run }) => {
  expect(scenesOf(run(), STEPS).flatMap(blemishesOf).slice(0, 5)).toEqual([]);
});

test.each(compiling)('Graphviz accepts the DOT of $name', ({ run }) => {
  const finished = run();
  const illustrator = new Illustrator(finished);
  const input = [finished.fullestStep(), finished.lastStep].map((step) => toDot(illustrator.sceneAt(step))).join('');
  const { status, stdout, stderr } = spawnSync('dot', ['-Tsvg'], { input, encoding: 'utf8' });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout.match(/<svg/g)).toHaveLength(2);
});

test('fewer than one step in twenty moves a block', () => {
  const moves = compiling.flatMap(({ run }) => {
    const scenes = scenesOf(run(), STEPS);
    return scenes.slice(1).map((scene, index) => movedBlocks(scenes[index], scene).length > 0);
  });
  expect(moves.filter(Boolean).length / moves.length).toBeLessThan(0.05);
});
