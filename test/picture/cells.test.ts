import { describe, expect, test } from 'vitest';
import {
  arrowFrom,
  blemishesOf,
  cellNamed,
  cellsOf,
  draw,
  drawAfter,
  gallerySource,
  heapBoxes,
  holding,
} from './support';
import { LIST, started, textsOf, titled } from './support';

const variablesAfter = (statements: string, declarations = '') =>
  textsOf(titled(drawAfter(declarations, statements), 'main()'));

describe('values', () => {
  test('each is written as C would write it', () => {
    const statements = `int n = -3, unset; char c = 'x', end = '\\n'; unsigned char byte = 200; double d = 2; float f = 0.1f;
      _Bool yes = 1; enum suit suit = HEARTS; int *none = NULL; unsigned long big = -1; char word[8] = "a\\"b";
      int (*call)(void) = main; struct { unsigned low : 3; int high : 4; } bits = { 5, -2 };`;
    expect(variablesAfter(statements, 'enum suit { CLUBS, HEARTS };')).toMatchObject({
      n: '-3',
      unset: '?',
      c: "'x'",
      end: "'\\n'",
      byte: '200',
      d: '2.0',
      f: '0.1',
      yes: 'true',
      suit: 'HEARTS',
      none: 'NULL',
      big: '18446744073709551615',
      word: '"a\\"b"',
      call: 'main',
      'bits.low': '5',
      'bits.high': '-2',
    });
  });

  test('characters with no terminator are not shown as a string', () => {
    expect(
      textsOf(titled(drawAfter('', "char text[3]; text[0] = 'h'; text[1] = 'i';"), 'text: char[3]')),
    ).toMatchObject({
      'text[1]': "'i'",
      'text[2]': '?',
    });
  });

  test('a short string stands in the one field that points at it, and gets a box once two share it', () => {
    const alone = drawAfter('', 'struct { char *name; } a = { strdup("pear") };');
    expect(cellNamed(titled(alone, 'main()'), 'a.name')).toMatchObject({ text: '"pear"', isInline: true });
    expect(heapBoxes(alone)).toEqual([]);
    const shared = drawAfter('', 'char *a = strdup("pear"), *b = a;');
    expect(shared.arrows.map(({ to }) => to)).toEqual([holding(shared, '"pear"').id, holding(shared, '"pear"').id]);
  });

  test('a string shows its bytes where they matter: as a small buffer is filled, and at a fault', () => {
    const bytesIn = (statements: string) => heapBoxes(drawAfter('', statements))[0].cells.map(({ text }) => text);
    expect(bytesIn('char *s = malloc(4); strcpy(s, "hi");')).toEqual(["'h'", "'i'", "'\\0'", '?']);
    const atFault = draw('int main(void) { char *s = strdup("hi"); s[3] = 0; }');
    expect(heapBoxes(atFault)[0].cells.map(({ text }) => text)).toEqual(["'h'", "'i'", "'\\0'", 'just past the end']);
    expect(atFault.fault).toMatch(/^out of bounds/);
  });

  test('a field that a too small block has no room for says so', () => {
    const scene = drawAfter(LIST, 'Node *n = malloc(sizeof n); n->value = 1;');
    expect(textsOf(titled(scene, 'Node'))).toEqual({ value: '1', next: 'no room' });
  });

  test('only what the last step wrote is lit', () => {
    const scene = drawAfter(LIST, 'Node *head = count_to(2); head->next->value = 7;');
    const lit = scene.boxes.flatMap(({ cells }) => cells.filter(({ isChanged }) => isChanged));
    expect(lit.map(({ name, text }) => [name, text])).toEqual([['value', '7']]);
    expect(scene.focus[0]).toBe(holding(scene, 7).id);
  });

  test('a return value shows, with its arrow', () => {
    const { illustrator, stepAt } = started(
      `${LIST}\nint main(void) { Node *head = push(NULL, 5);\nexit(0); // draw\n}`,
    );
    const scene = illustrator.sceneAt(stepAt('draw'));
    expect(arrowFrom(scene, 'returned', titled(scene, 'push() returned')).to).toBe(holding(scene, 5).id);
  });
});

describe('where arrows end', () => {
  test.each([
    ['Node *n = push(NULL, 1); Node *p = n;', undefined],
    ['Node *n = push(NULL, 1); int *p = &n->value;', 'value'],
    ['Node *n = push(NULL, 1); Node **p = &n->next;', 'next'],
    ['Node *n = NULL; Node **p = &n;', 'n'],
    ['int a[12] = { 0 }; int *p = a + 2;', 'a[2]'],
    ['int a[2][2] = { 0 }; int (*p)[2] = a + 1;', 'a[1]'],
    ['int *a = calloc(9000, sizeof *a), *p = a + 8000;', '[8000]'],
    ['char *s = "hello", *p = s + 3;', '[3]'],
    ['int a[3] = { 0 }; int *p = a + 3;', 'a[3]'],
  ])('%s', (statements, toCell) => {
    const scene = drawAfter(LIST, statements);
    expect(arrowFrom(scene, 'p').toCell).toBe(toCell);
    expect(blemishesOf(scene)).toEqual([]);
  });

  test('a pointer outside its block shows where, and the caption does the sum', () => {
    const scene = drawAfter(LIST, 'Node *p = calloc(4, sizeof *p);\nNode *q = p + 48;');
    const { to, toCell } = arrowFrom(scene, 'q');
    expect(
      cellNamed(
        scene.boxes.find(({ id }) => id === to)!,
        toCell!,
      ).text,
    ).toBe('704 bytes past the end');
    expect(scene.caption.text).toContain('p + 48 moves 48 × 16 bytes');
  });

  test('a pointer that is kept as an integer still has its arrow', () => {
    const scene = drawAfter(LIST, 'uintptr_t tagged = (uintptr_t)push(NULL, 1) | 1;');
    expect(arrowFrom(scene, 'tagged').to).toBe(holding(scene, 1).id);
  });

  test('a wild pointer shows its address and has no arrow', () => {
    const scene = drawAfter('', 'int *p = (int *)0x1234;');
    expect(cellNamed(titled(scene, 'main()'), 'p')).toMatchObject({ kind: 'wild', text: '0x1234' });
    expect(scene.arrows).toEqual([]);
  });
});

describe('freed and lost blocks', () => {
  test('a ghost stays just as long as something points to it, and its own pointers lead nowhere', () => {
    const { illustrator, stepAt } = started(gallerySource('list'));
    const [during, after] = [illustrator.sceneAt(stepAt('draw')), illustrator.sceneAt(stepAt('draw') + 1)];
    const ghost = holding(during, 4);
    expect(ghost).toMatchObject({ state: 'freed', title: expect.stringMatching(/^freed, line \d+$/) });
    expect(arrowFrom(during, 'gone')).toMatchObject({ to: ghost.id, state: 'dangling', tag: { text: 'gone' } });
    expect(cellsOf(during).find(({ name }) => name === 'gone')?.text).toBe('→ freed 4');
    expect(during.arrows.filter(({ from }) => from === ghost.id)).toEqual([]);
    expect(after.boxes.map(({ id }) => id)).not.toContain(ghost.id);
  });

  test('a local whose scope is over is a ghost too', () => {
    const scene = drawAfter('', 'int *p; { int inner = 1; p = &inner; }');
    const { to, state } = arrowFrom(scene, 'p');
    expect([state, scene.boxes.find(({ id }) => id === to)?.typeName]).toEqual(['dangling', 'inner']);
  });

  test('blocks are leaked from the step after their loss, in one outline that holds nothing else', () => {
    const { illustrator, stepAt } = started(
      `${LIST}\nint main(void) { Node *head = count_to(3);\nhead->next = NULL; // cut\nexit(0); }`,
    );
    const statesAt = (step: number) => [1, 2, 3].map((value) => holding(illustrator.sceneAt(step), value).state);
    expect(statesAt(stepAt('cut'))).toEqual(['live', 'live', 'live']);
    expect(statesAt(stepAt('cut') + 1)).toEqual(['live', 'leaked', 'leaked']);
    const scene = illustrator.sceneAt(stepAt('cut') + 1);
    expect(scene.groups).toMatchObject([
      { tone: 'leak', title: expect.stringMatching(/^leaked at line \d+ · 2 blocks, 32 bytes$/) },
    ]);
    expect(scene.groups[0].x).toBeGreaterThan(holding(scene, 1).x + holding(scene, 1).width);
  });

  test('a hover gives type, size and both lines', () => {
    const { details } = holding(draw(gallerySource('list')), 4);
    expect(details.join('\n')).toMatch(/^Node, 16 bytes at 0x[\da-f]+\nallocated at main.c:\d+\nfreed at main.c:\d+$/);
  });
});

describe('what the user chooses', () => {
  test('a hidden variable goes, with what only it leads to', () => {
    const statements = 'Node *a = push(NULL, 1), *b = push(NULL, 2);';
    const key = cellNamed(titled(drawAfter(LIST, statements), 'main()'), 'a').variable!;
    const scene = drawAfter(LIST, statements, { hidden: [key] });
    expect(Object.keys(textsOf(titled(scene, 'main()')))).toEqual(['b']);
    expect(heapBoxes(scene)).toEqual([holding(scene, 2)]);
  });

  test('a pinned box stays where it was put, and its arrows follow', () => {
    const { id } = holding(drawAfter(LIST, 'Node *head = count_to(3);'), 2);
    const scene = drawAfter(LIST, 'Node *head = count_to(3);', { pinned: { [id]: [-300, 400] } });
    expect(holding(scene, 2)).toMatchObject({ x: -300, y: 400 });
    expect(blemishesOf(scene)).toEqual([]);
  });

  test('addresses, sizes and padding show on request', () => {
    const scene = drawAfter(LIST, 'Node *n = push(NULL, 1);', {
      showAddresses: true,
      showSizes: true,
      showPadding: true,
    });
    const [node] = heapBoxes(scene);
    expect(node.cells.map(({ name, label, text }) => `${label ?? name} ${text}`)).toEqual([
      'value (4 B) 1',
      'padding 4 bytes',
      'next (8 B) NULL',
    ]);
    expect(node.title).toBe(`Node (16 B) @${cellNamed(titled(scene, 'main()'), 'n').text.slice(2)}`);
  });
});

describe('the cell at fault', () => {
  test.each([
    ['the field that an index runs into', 'struct { int a[2], b; } s = { 0 }; int i = 2; s.a[i] = 1;', ['s.b']],
    ['the first byte that a copy has no room for', 'char *s = malloc(4); strcpy(s, "hello");', ['[4]']],
    ['the index past a flexible array', 'struct { int n, a[]; } *f = malloc(12); int i = 2; f->a[i] = 1;', ['[2]']],
    ['an unset link', 'Node *n = malloc(sizeof *n); n->next->value = 1;', ['next']],
    ['nothing in a block that is freed twice', 'Node *n = push(NULL, 1); free(n); free(n);', []],
  ])('is %s', (_, statements, names) => {
    const scene = draw(`${LIST} int main(void) { ${statements} }`);
    expect(scene.fault).toBeDefined();
    expect(
      scene.boxes.flatMap(({ cells }) => cells.filter(({ isFaulty }) => isFaulty)).map(({ name }) => name),
    ).toEqual(names);
  });
});

test('in recursion, only the arrows of the outermost and the innermost call stand out', () => {
  const source = `${LIST} void walk(Node *at) { if (at->next) walk(at->next); else
    exit(0); // draw
    } int main(void) { Node *head = count_to(3); walk(head); }`;
  const scene = draw(source, { showAllArrows: true });
  const fromCalls = scene.arrows.filter(({ cell }) => cell !== 'next');
  expect(fromCalls.map(({ isFaint }) => isFaint)).toEqual([undefined, true, true, undefined]);
});
