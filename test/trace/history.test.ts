import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runProgram, runSketch, startProgram } from '../support/run';

const CHURN = `#include <stdio.h>
#include <stdlib.h>
typedef struct Node { long value; struct Node *next; } Node;
Node *head;
static int deep(int n) { int box[1] = {n}; return n ? deep(n - 1) + box[0] : 0; }
int main(void) {
  for (int i = 0; i < 24000; i++) {
    Node *node = malloc(sizeof *node + rand() % 900);
    *node = (Node){rand() + deep(i % 3), head};
    head = node;
    if (i % 50) { head = node->next; free(node); }
    if (i % 4000 == 0) printf("%d %p\\n", getchar(), (void *)node);
  }
}`;

/** All that a viewer could see, as plain data. */
function stateOf(snapshot) {
  const bytesOf = (block) => snapshot.bytes({ address: block.address, block: block.id }, 16);
  const frames = Array.from({ length: snapshot.frameCount }, (_, depth) => snapshot.frame(depth));
  const variables = [...snapshot.globals, ...frames.flatMap((frame) => frame.variables)];
  return {
    head: [
      snapshot.step,
      snapshot.at,
      snapshot.heap,
      snapshot.outputLength,
      snapshot.previous?.effects.map(({ kind }) => kind),
    ],
    frames: frames.map(({ id, at }) => [id, at]),
    values: variables.map(({ id, location, type }) => [id, location, snapshot.read(location, type)]),
    blocks: snapshot
      .heapBlocks(Infinity)
      .slice(-20)
      .map((block) => [block.id, block.address, block.size, bytesOf(block)]),
  };
}

describe('the state at a step is the same by any path', () => {
  test.each([
    ['C', () => runProgram(CHURN, { stdin: 'abc' })],
    ['a sketch', () => runSketch('Avl *t = avl(); for (int i = 0; i < 5000; i++) tree_insert(&t, i * 7919 % 5003);')],
  ])('%s', (_, start) => {
    const [straight, jumping] = [start(), start()];
    expect(straight.lastStep).toBeGreaterThan(60_000);
    const steps = fc.sample(fc.integer({ min: 2, max: straight.lastStep }), { seed: 5, numRuns: 12 });
    const wanted = [...steps, ...steps.map((step) => step - 1), straight.lastStep];
    const expected = new Map(
      wanted.toSorted((a, b) => a - b).map((step) => [step, stateOf(straight.snapshotAt(step))]),
    );
    for (const step of [...wanted, ...wanted.toSorted((a, b) => b - a)]) {
      expect(stateOf(jumping.snapshotAt(step))).toEqual(expected.get(step));
    }
    expect(jumping.report()).toEqual(straight.report());
  });
});

test('a step back after a long replay finds the same state', () => {
  const source = `int big[6000000];
    int main(void) { for (int i = 0; i < 250000; i++) big[i % 4] = i; }`;
  const run = runProgram(source);
  const lastWritten = (step) => {
    const snapshot = run.snapshotAt(step);
    const [{ location, type }] = snapshot.globals;
    return snapshot.read(location, type.element).value;
  };
  // A round of the loop takes three steps, and every fourth writes big[0].
  expect([600_004, 600_003, 596_404, 4].map(lastWritten)).toEqual([200_000n, 199_996n, 198_800n, 0n]);
});

const SMALL = `#include <stdlib.h>
int twice(int n) {
  return n * 2;
}
int main(void) {
  int *p = malloc(8), count;
  count = twice(2);
  p[1] = count;
  p[0] = 1;
  p[1]++;
  free(p);
}`;

describe('steps', () => {
  const run = runProgram(SMALL);
  const variable = (step, name) =>
    run
      .snapshotAt(step)
      .frame(0)
      .variables.find((each) => each.name === name);

  test('are statements, the closing brace of a function, and the end', () => {
    const lines = Array.from({ length: run.lastStep }, (_, index) => run.snapshotAt(index + 1).at.line);
    expect(lines).toEqual([6, 7, 3, 8, 9, 10, 11, 12, 12]);
  });

  test('tell what the one before did', () => {
    expect(run.snapshotAt(4).previous?.effects).toMatchObject([
      { kind: 'return', function: 'twice', value: { value: 4n } },
      { kind: 'write', target: 'count', before: { kind: 'unset' } },
    ]);
  });

  test('can be searched for writes, in memory and in registers', () => {
    const { location, type } = variable(5, 'p');
    const { address, block } = run.snapshotAt(5).read(location, type).value;
    const second = { address: address + 4, block };
    expect([run.findWrite(6, 'backward', second, 4), run.findWrite(5, 'forward', second, 4)]).toEqual([4, 6]);
    expect(run.findWrite(4, 'backward', second, 4)).toBeUndefined();
    expect(run.findWrite(7, 'backward', variable(7, 'count').location, 4)).toBe(3);
    expect(run.lifeOf(block, 3)).toEqual({ allocated: 1, freed: 7 });
    expect(run.fullestSteps().last).toBe(7);
  });

  test('can be searched with a test', () => {
    expect(run.findStep(0, 'forward', (step) => step.isEntry && step.function === 'twice')).toBe(3);
    expect(run.findStep(9, 'backward', (step) => step.depth === 2)).toBe(3);
    expect(run.findStep(3, 'forward', (step) => step.depth === 0)).toBe(9);
  });
});

describe('a run that has stopped', () => {
  test('for input goes on when it comes, and prints nothing twice', () => {
    const source =
      '#include <stdio.h>\nint main(void) { int a, b; printf("? "); scanf("%d %d", &a, &b); printf("%d", a + b); }';
    const run = startProgram(source, { inputEnded: false });
    for (const line of ['1\n', '2\n']) {
      expect(run.advance()).toBe('waiting');
      run.snapshotAt(1);
      run.giveInput(new TextEncoder().encode(line));
    }
    expect(run.advance()).toBe('exited');
    expect(run.report().stdout).toBe('? 3');
  });

  test.each([true, false])('at the step limit goes on when that is raised (report only: %s)', (reportOnly) => {
    const run = runSketch('Node *h = list(3, 1, 2, 5, 4); list_sort(&h); print(h);', { maxSteps: 9, reportOnly });
    expect(run.report()).toMatchObject({ outcome: 'limit', steps: 9, findings: [{ kind: 'limit' }] });
    run.raiseStepLimit(1000);
    run.advance();
    expect(run.report()).toMatchObject({ outcome: 'exited', stdout: '1 -> 2 -> 3 -> 4 -> 5\n', findings: [] });
  });

  test('in an empty endless loop can still be seen', () => {
    const run = runProgram('int main(void) { int x = 5;\nfor (;;); }', { maxSteps: 1000 });
    expect(run.snapshotAt(500)).toMatchObject({ at: { line: 2 }, source: 'for (;;)', frameCount: 1 });
  });
});
