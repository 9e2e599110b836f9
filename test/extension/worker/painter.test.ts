import { afterEach, describe, expect, test, vi } from 'vitest';
import { Painter } from '../../../src/extension/worker/painter';
import { Illustrator } from '../../../src/picture/illustrator';
import { runSketch } from '../../support/run';

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

/** A painter that has just stepped from 4 to 5, and has been left alone since. */
function afterOneStep() {
  const run = runSketch('Node *head = list(1, 2, 3);\nlist_reverse(&head);\n');
  const [scenes, ahead] = [[], []];
  const painter = new Painter(run, {}, ({ type, scene }) => (type === 'scene' ? scenes : ahead).push(scene));
  vi.useFakeTimers();
  painter.paint(4, true);
  painter.paint(5, true);
  vi.runAllTimers();
  return { run, painter, scenes, ahead };
}

test('has the next step drawn and sent before it is asked for', () => {
  const { run, painter, scenes, ahead } = afterOneStep();
  const expected = new Illustrator(run).sceneAt(6);
  expect(ahead).toEqual([expected]);
  const drawing = vi.spyOn(Illustrator.prototype, 'sceneAt');
  painter.paint(6, true);
  expect(drawing).not.toHaveBeenCalled();
  expect(scenes.map(({ step }) => step)).toEqual([4, 5, 6]);
  expect(scenes[2]).toEqual(expected);
});

test('draws it anew when the view has changed', () => {
  const { run, painter, scenes } = afterOneStep();
  painter.setOptions({ showAddresses: true });
  painter.paint(6, true);
  expect(scenes[2]).toEqual(new Illustrator(run).sceneAt(6, { showAddresses: true }));
  expect(scenes[2]).not.toEqual(new Illustrator(run).sceneAt(6));
});

describe('after an edit', () => {
  /** Half way through a reversal, where the boxes stand as the call found them rather than in the order of their links. */
  function edited(before, after) {
    const [old, run] = [before, after].map((start) => runSketch(`${start}\nlist_reverse(&head);\n`));
    const scenes = [];
    const publish = ({ scene }) => scenes.push(scene);
    const earlier = new Painter(old, {}, publish);
    vi.useFakeTimers();
    earlier.paint(old.lastStep - 4, true);
    const step = run.lastStep - 4;
    new Painter(run, {}, publish).paintAfterEdit(step, earlier);
    return { scenes, settled: new Illustrator(run).sceneAt(step) };
  }

  test('the new values show at once, where the old ones stood, and nothing follows', () => {
    const { scenes, settled } = edited('Node *head = list(1, 2, 3, 4);', 'Node *head = list(1, 7, 3, 4);');
    expect(scenes[1]).toEqual(settled);
    vi.runAllTimers();
    expect(scenes).toHaveLength(2);
  });

  test('other boxes show at once, and then take the places that stepping gives them', () => {
    const { scenes, settled } = edited('Node *head = list(1, 2);', 'Node *head = list(1, 2, 3, 4, 5, 6);');
    expect(scenes[1].boxes.map(({ cells }) => cells)).toEqual(settled.boxes.map(({ cells }) => cells));
    vi.runAllTimers();
    expect(scenes.slice(2)).toEqual([settled]);
  });
});
