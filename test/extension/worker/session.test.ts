import { describe, expect, test, vi } from 'vitest';
import { exportFrom } from '../../../src/extension/worker/exports';
import { Session } from '../../../src/extension/worker/session';
import { serviceFor, specFor } from './folder';

const LIST = `#include <stdlib.h>
typedef struct Node { int value; struct Node *next; } Node;
int main(void) {
  Node *head = NULL;
  for (int i = 0; i < 3; i++) {
    Node *node = malloc(sizeof *node);
    node->value = i;
    node->next = head;
    head = node;
  }
  while (head) {
    Node *next = head->next;
    free(head);
    head = next;
  }
  return 0;
}
`;
const MENU = `#include <stdio.h>
void bye(void) { puts("bye"); }
int main(void) {
  int n;
  while (printf("n? "), scanf("%d", &n) == 1) printf("%d\\n", n * 2);
  bye();
  return 0;
}
`;
const ENDLESS = 'int main(void) {\n  unsigned n = 0;\n  while (n != 1) n += 2;\n}\n';

/** A session over files that the test may edit, and all that it has said. */
function start(source: string | Record<string, string>, changes = {}) {
  const files = typeof source === 'string' ? { 'main.c': source } : source;
  const spec = specFor(Object.keys(files)[0], changes);
  const updates = [];
  const session = new Session({ ...serviceFor(files), publish: (update) => updates.push(update) });
  const last = (type) => updates.findLast((update) => update.type === type);
  return {
    session,
    updates,
    last,
    open: (target: any = { kind: 'highlight' }) => session.open(spec, target, {}),
    edit(from, to, rerunSpec = spec) {
      expect(files[spec.file]).toContain(from);
      files[spec.file] = files[spec.file].replace(from, to);
      return session.rerun(rerunSpec);
    },
    async painted() {
      await vi.waitFor(() => expect(last('scene')?.scene.step).toBe(session.step));
      return last('scene');
    },
    line: () => session.run.snapshotAt(session.step).at.line,
    liveBlocks: () => session.run.snapshotAt(session.step).heap.liveBlocks,
    output: () =>
      session.run
        .output()
        .map(({ text }) => text)
        .join(''),
  };
}

describe('opens', () => {
  test('a clean run at its fullest heap, before the loop that frees it', async () => {
    const view = start(LIST);
    expect(await view.open()).toBe('reached');
    expect([view.line(), view.liveBlocks()]).toEqual([11, 3]);
    expect((await view.painted()).scene.at.line).toBe(11);
    expect(view.last('run').run).toMatchObject({ status: 'exited', exitCode: 0, findings: [] });
  });

  test('a faulty run at its fault', async () => {
    const view = start(LIST.replace('head = next;', 'free(head);'));
    await view.open();
    expect([view.line(), view.last('run').run.status]).toEqual([14, 'faulted']);
  });

  test('a leaky run just after the loss', async () => {
    const view = start(LIST.replace('while (head)', 'head = NULL;\n  while (head)'));
    await view.open();
    expect(view.line()).toBe(12);
    expect(view.session.run.snapshotAt(view.session.step).lost[0].blockCount).toBe(3);
  });

  test('a run that reads an unset number at that read', async () => {
    const view = start('int main(void) {\n  int n, sum = 0;\n  if (n) sum++;\n  sum++;\n  return 0;\n}\n');
    await view.open();
    expect([view.line(), view.last('run').run.status]).toEqual([3, 'exited']);
  });

  test('a run with no heap while its variables are still there', async () => {
    const view = start('int main(void) {\n  int a = 1, *p = &a;\n  return *p - 1;\n}\n');
    await view.open();
    expect(view.session.run.snapshotAt(view.session.step).frame(0).variables).toHaveLength(2);
  });

  test('a sketch at its end', async () => {
    const view = start({ 'a.ptr': 'Node *head = list(1, 2, 3);\nlist_pop(&head);\n' });
    await view.open();
    expect([view.session.step, view.liveBlocks()]).toEqual([view.session.run.lastStep, 2]);
  });

  test('at the highlight, with a word, when the function is never called', async () => {
    const view = start(`void idle(void) {}\n${LIST}`);
    expect(await view.open({ kind: 'function', name: 'idle' })).toBe('missed');
    expect([view.last('notice').text, view.liveBlocks()]).toEqual(['idle() is never called in this run.', 3]);
  });
});

test('fetches nested headers and data files as the run asks for them', async () => {
  const view = start({
    'week/main.c':
      '#include "a.h"\nint main(void) { char s[9]; fgets(s, 9, fopen(NAME, "r")); puts(s); exit(!fopen("no", "r")); }',
    'week/a.h': '#include "../common/b.h"',
    'common/b.h': '#include <stdio.h>\n#include <stdlib.h>\n#define NAME "data.txt"',
    'week/data.txt': 'found',
  });
  await view.open();
  expect([view.output(), view.last('run').run.exitCode]).toEqual(['found\n', 1]);
  expect(view.last('run').dependencies.files).toEqual(
    expect.arrayContaining(['common/b.h', 'week/data.txt', 'week/no']),
  );
});

describe('a run that started early', () => {
  const saying = (word) => `#include <stdio.h>\nint main(void) { puts("${word}"); return 0; }\n`;

  // The file changes once more, unannounced, which shows which of the two texts ran.
  test.each([
    ['is the one that is shown', {}, true, 'early\n'],
    ['is dropped by a rerun that the debounce did not ask for', {}, false, 'late\n'],
    ['is dropped when the input has changed since', { settings: { input: '1' } }, true, 'late\n'],
  ])('%s', async (_, changes, hasStartedEarly, output) => {
    const files = { 'main.c': saying('first') };
    const view = start(files);
    await view.open();
    const said = view.updates.filter(({ type }) => type === 'run').length;
    files['main.c'] = saying('early');
    await view.session.startEarly(specFor('main.c'));
    expect([view.output(), view.updates.filter(({ type }) => type === 'run').length]).toEqual(['first\n', said]);
    files['main.c'] = saying('late');
    await view.session.rerun(specFor('main.c', changes), undefined, hasStartedEarly);
    expect(view.output()).toBe(output);
  });

  test('goes on to its end, also when it is wanted before its first slice is over', async () => {
    const files = { 'main.c': saying('first') };
    const view = start(files);
    await view.open();
    files['main.c'] = 'int main(void) { int n = 0; while (n < 200000) n++; return n / 100000; }';
    void view.session.startEarly(specFor('main.c'));
    await view.session.rerun(specFor('main.c'), undefined, true);
    expect(view.last('run').run).toMatchObject({ status: 'exited', exitCode: 2 });
  });
});

describe('an edit', () => {
  const THIRD_VISIT = { kind: 'line', line: 8, visit: 3 };

  test('keeps the line and visit', async () => {
    const view = start(LIST);
    await view.open(THIRD_VISIT);
    await view.edit('  Node *head', '  int a = 1;\n  a++;\n  Node *head');
    expect([view.line(), view.liveBlocks(), view.last('scene').isMove]).toEqual([10, 3, false]);
  });

  test('keeps them through versions that do not compile, or do not get that far', async () => {
    const view = start(LIST);
    await view.open(THIRD_VISIT);
    const good = view.session.run;
    expect(await view.edit('i < 3', 'i < ')).toBe('rejected');
    expect(view.last('run').run.findings[0]).toMatchObject({ kind: 'compile-error', at: { line: 5 } });
    expect(view.session.run).toBe(good);
    await view.edit('i < ', 'i < 1');
    expect([view.line(), view.liveBlocks()]).toEqual([8, 1]);
    await view.edit('i < 1', 'i < 10');
    expect([view.line(), view.liveBlocks()]).toEqual([8, 3]);
  });

  test('at the end of a run stays at the end', async () => {
    const view = start({ 'a.ptr': 'Node *head = list(1);\n' });
    await view.open();
    await view.edit(';\n', ';\nlist_push(&head, 2);\n');
    expect([view.session.step, view.liveBlocks()]).toEqual([view.session.run.lastStep, 2]);
  });

  test('cancels the run before it', async () => {
    const view = start(ENDLESS, { maxSteps: 2e9 });
    const first = view.open();
    await vi.waitFor(() => expect(view.last('progress')).toBeDefined(), 20_000);
    await view.edit('while (n != 1)', '');
    expect(await first).toBe('pending');
    expect(view.updates.filter(({ type }) => type === 'run').map(({ run }) => run.status)).toEqual(['exited']);
  });

  test('does not change the clock', async () => {
    const view = start('#include <stdio.h>\n#include <time.h>\nint main(void) { printf("%ld", time(0)); }');
    await view.open();
    const before = view.output();
    const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 60_000);
    await view.edit('{ printf', '{  printf');
    clock.mockRestore();
    expect(view.output()).toBe(before);
  });
});

describe('a long run', () => {
  test('can be stopped, looked at and taken up again', async () => {
    const view = start(ENDLESS, { maxSteps: 2e9 });
    const opened = view.open();
    await vi.waitFor(() => expect(view.last('progress')).toBeDefined(), 20_000);
    view.session.stop();
    await opened;
    const stopped = view.last('run').run;
    expect(stopped).toMatchObject({ status: 'stopped', findings: [] });
    expect((await view.painted()).scene.at.line).toBe(3);
    const resumed = view.session.goOn();
    view.session.stop();
    await resumed;
    expect(view.last('run').run.lastStep).toBeGreaterThan(stopped.lastStep);
  });

  test('goes on past the step limit', async () => {
    const view = start(ENDLESS.replace('n != 1', 'n < 1400'), { maxSteps: 1000 });
    await view.open();
    expect(view.last('run').run).toMatchObject({ status: 'limit', isAtStepLimit: true });
    await view.session.goOn();
    expect(view.last('run').run).toMatchObject({ status: 'exited', findings: [] });
  });
});

describe('input', () => {
  test('is waited for, with the prompt on screen', async () => {
    const view = start(MENU);
    await view.open();
    expect(view.last('run').run.status).toBe('waiting');
    expect((await view.painted()).output.pieces.map(({ text }) => text)).toEqual(['n? ']);
    await view.session.giveInput('21\n');
    expect(view.output()).toMatch(/42\nn\? $/);
    expect(view.session.step).toBe(view.session.run.lastStep);
    await view.session.endInput();
    expect([view.last('run').run.status, view.output().endsWith('bye\n')]).toEqual(['exited', true]);
  });

  test('is not lost when it comes faster than the run takes it', async () => {
    const view = start(MENU);
    await Promise.all([view.open(), view.session.giveInput('1\n'), view.session.giveInput('200\n')]);
    expect(view.output()).toContain('400');
  });

  test('is replayed when a data file turns up', async () => {
    const view = start({ 'main.c': MENU.replace('puts("bye")', 'putchar(fgetc(fopen("d", "r")))'), d: '!' });
    await view.open();
    await view.session.giveInput('4\n');
    await view.session.endInput();
    expect(view.output()).toMatch(/8\n[^]*!$/);
  });

  test('may stand between the user and the function that was asked for', async () => {
    const view = start(MENU);
    expect(await view.open({ kind: 'function', name: 'bye' })).toBe('pending');
    await view.session.endInput();
    expect(view.line()).toBe(2);
  });
});

describe('a failing allocation', () => {
  test('is the one that was chosen', async () => {
    const view = start(LIST, { settings: { failAllocation: 2 } });
    await view.open();
    expect([view.line(), view.liveBlocks(), view.last('run').run.findings[0].kind]).toEqual([7, 1, 'null-dereference']);
  });

  test('is each in turn, beside the ordinary run', async () => {
    const view = start(LIST, { settings: { failAllocation: 'each' } });
    await view.open();
    expect(view.last('run').run).toMatchObject({ status: 'exited', findings: [{ failedAllocation: 1 }] });
    expect(view.last('notice').text).toBe('Each allocation failed in turn (3 in all): 1 new finding.');
  });
});

describe('a question', () => {
  async function atDanglingHead() {
    const view = start(LIST);
    await view.open({ kind: 'line', line: 14, visit: 1 });
    const snapshot = view.session.run.snapshotAt(view.session.step);
    const head = snapshot.frame(0).variables.find(({ name }) => name === 'head');
    return { view, at: head.location, block: snapshot.read(head.location, head.type).value.block };
  }

  test('goes back from write to write', async () => {
    const { view, at } = await atDanglingHead();
    const lines = [1, 2, 3, 4].map(() => {
      view.session.ask({ kind: 'write', direction: 'backward', at, size: 8 });
      return view.line();
    });
    expect(lines).toEqual([9, 9, 9, 4]);
  });

  test('goes on from a write to the next, until there is none', async () => {
    const { view, at } = await atDanglingHead();
    const blocks = [1, 2, 3].map(() => {
      view.session.ask({ kind: 'write', direction: 'forward', at, size: 8 });
      return view.liveBlocks();
    });
    expect([blocks, view.last('notice').text]).toEqual([[1, 0, 0], 'No later step writes it.']);
  });

  test.each([
    ['allocated', 6, 'Line 6 allocates it'],
    ['freed', 13, 'Line 13 frees it'],
    ['lost', 14, 'It is never lost'],
  ])('finds where a block was %s', async (kind, line, words) => {
    const { view, block } = await atDanglingHead();
    view.session.ask({ kind, block });
    expect([view.line(), view.last('notice').text]).toEqual([line, expect.stringContaining(words)]);
  });

  test('finds when a dangling pointer was last valid', async () => {
    const { view, at } = await atDanglingHead();
    view.session.ask({ kind: 'lastValid', at });
    expect([view.line(), view.liveBlocks()]).toEqual([13, 3]);
  });
});

test('goes through the visits of a line', async () => {
  const view = start(LIST);
  await view.open({ kind: 'start' });
  await view.session.seek({ kind: 'line', line: 9, visit: 'next' });
  await view.session.seek({ kind: 'line', line: 9, visit: 'next' });
  expect([view.liveBlocks(), view.last('notice').text]).toEqual([2, 'Line 9, visit 2 of 3.']);
});

test('draws only the newest of the steps that pile up, clamped to the run', async () => {
  const view = start(LIST);
  await view.open();
  await view.painted();
  view.updates.length = 0;
  for (const step of [2, -5, 3, 1e9]) view.session.goTo(step);
  await view.painted();
  expect(view.updates.map(({ scene }) => scene.step)).toEqual([view.session.run.lastStep]);
});

test('exports the current step, once there is one', async () => {
  const view = start(LIST.replace('value = i', 'value = i + 7700'));
  expect(exportFrom(view.session, { format: 'svg', findings: [], hints: [] })).toBeUndefined();
  await view.open({ kind: 'line', line: 9, visit: 2 });
  for (const format of ['svg', 'dot', 'text']) {
    expect(exportFrom(view.session, { format, findings: [], hints: [] })).toContain('7701');
    expect(exportFrom(view.session, { format, findings: [], hints: [] })).not.toContain('7702');
  }
});

test('an SVG carries the finding of its step, with the places that led there', async () => {
  const view = start(LIST.replace('while (head) {', 'head = NULL;\n  while (head) {'));
  await view.open();
  const words = () => exportFrom(view.session, { format: 'svg', ...view.last('run').run }).replace(/<[^>]*>/g, '');
  expect(words()).toMatch(/line 11: memory leak[^]*line 6: /);
  view.session.goTo(3);
  expect(words()).not.toContain('leak');
});

test('an include in another case is the file that the disk spells', async () => {
  const files = {
    'main.c': '#include "List.h"\nint main(void) { return first(0); }',
    'list.h': 'int first(int *p) { return *p; }',
  };
  const { readFiles, listFiles } = serviceFor(files);
  const ignoringCase = async (folder, paths) =>
    (await readFiles(folder, paths)).map((answer, index) =>
      paths[index] === 'List.h' ? { spelling: 'list.h' } : answer,
    );
  const updates = [];
  const session = new Session({ listFiles, readFiles: ignoringCase, publish: (update) => updates.push(update) });
  await session.open(specFor('main.c'), { kind: 'end' }, {});
  const { run, dependencies } = updates.find(({ type }) => type === 'run');
  expect(run.findings).toMatchObject([{ kind: 'null-dereference', at: { file: 'list.h' } }]);
  expect(dependencies.files).toContain('list.h');
});

test('the search for fixes follows the picture, and a newer text ends it', async () => {
  const view = start(LIST.replace('sizeof *node', 'sizeof node'), { seeksFixes: true });
  await view.open();
  await view.edit('i < 3', 'i < 4');
  await view.edit('sizeof node', 'sizeof(Node *)');
  await vi.waitFor(() => expect(view.last('findings')?.isComplete).toBe(true), { timeout: 20_000 });
  const types = view.updates.map(({ type }) => type);
  expect(types.slice(types.lastIndexOf('run'), types.lastIndexOf('run') + 2)).toEqual(['run', 'scene']);
  const told = view.updates.slice(types.lastIndexOf('run')).filter(({ type }) => type === 'findings');
  expect(told.filter(({ isComplete }) => isComplete)).toHaveLength(1);
  for (const { findings } of told) expect(JSON.stringify(findings)).not.toContain('sizeof node');
  expect(told.at(-1).findings[0].fixes[0].mistake).toBe('allocation-size');
});
