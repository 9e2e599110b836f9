import fc from 'fast-check';
import { expect, test } from 'vitest';
import { debug } from './client';

const ZOO = `#include <stdlib.h>
#include <string.h>
#define LIMIT 3
typedef struct Node { int value; struct Node *next; } Node;
enum colour { RED, GREEN };
int total = 40;
int twice(int n) { return 2 * n; }
int *escape(void) { int local = 1; int *p = &local; return p; }
void look(Node *head, int size) {
  static int calls = 9;
  int never, shadowed = 1, numbers[5] = {10, 20, 30}, grid[size][2];
  char letter = 'a', word[8] = "héllo", *name = "ada";
  float tenth = 0.1f;
  enum colour colour = GREEN;
  struct { unsigned low : 3, high : 5; union { int whole; char part; }; } packed = {5, 17, {258}};
  int (*function)(int) = twice, *gone = escape(), *many = calloc(20000, sizeof *many), *beyond = numbers + 7;
  void *any = head;
  Node *stale = malloc(sizeof *stale), *none = NULL;
  grid[1][1] = 6;
  stale->value = 8;
  free(stale); // free
  {
    int shadowed = 2;
    free(many); // here
  }
}
int main(void) {
  Node *first = malloc(sizeof *first), *second = malloc(sizeof *second);
  *first = (Node){1, second};
  *second = (Node){2, first};
  look(first, 3);
}`;

test('variables say what they hold, and what is wrong with them', async () => {
  const { client } = await debug(ZOO, ['here']);
  const values = Object.entries<any>(await client.children()).map(([name, { value }]) => [
    name,
    value.replace(/ \(0x\w+\)/, ''),
  ]);
  expect(Object.fromEntries(values)).toEqual({
    calls: '9',
    head: '→ {value = 1, next = →}',
    size: '3',
    never: 'unset',
    'shadowed (line 11)': '1',
    shadowed: '2',
    numbers: '{10, 20, 30, 0, 0}',
    grid: '{{unset, unset}, {unset, 6}, {unset, unset}}',
    letter: "97 'a'",
    word: '"héllo"',
    name: '"ada"',
    tenth: '0.1',
    colour: 'GREEN',
    packed: '{low = 5, high = 17, whole = 258, part = 2}',
    function: 'twice()',
    gone: 'out of scope since line 8',
    many: '→ {0, 0, 0, 0, 0, 0, 0, 0, …}',
    beyond: '8 bytes past the end of its block',
    any: '→ {value = 1, next = →}',
    stale: `freed on line ${client.lineOf('free')}`,
    none: 'NULL',
  });
});

test('a pointer one byte outside its block says so', async () => {
  const { client } = await debug('int main(void) {\n  char s[4] = "abc";\n  return s[3]; // here\n}', ['here']);
  expect(await client.value('s - 1')).toMatch(/^1 byte before its block/);
  expect(await client.value('s + 5')).toMatch(/^1 byte past the end of its block/);
});

test('pointers unfold as far as they lead, arrays come in pages, and each child can be watched by its name', async () => {
  const { client } = await debug(ZOO, ['here']);
  const locals = await client.children();
  let node = locals.head;
  for (const value of ['1', '2', '1']) {
    const fields = await client.children(node);
    expect(fields.value.value).toBe(value);
    node = fields.next;
  }
  expect(node.evaluateName).toBe('head->next->next->next');
  expect([locals.many.indexedVariables, locals.none.variablesReference]).toEqual([20000, 0]);
  expect(Object.keys(await client.children(locals.many, { filter: 'indexed', start: 19998, count: 5 }))).toEqual([
    '[19998]',
    '[19999]',
  ]);
  for (const parent of ['any', 'grid', 'packed', 'stale', 'numbers']) {
    for (const { evaluateName, value } of Object.values<any>(await client.children(locals[parent]))) {
      expect(await client.value(evaluateName), evaluateName).toBe(value);
    }
  }
  await client.go('stepBack');
  await client.children();
  await expect(client.children(node)).rejects.toThrow('another step');
});

test('expressions are C, in any frame', async () => {
  const { client } = await debug(ZOO, ['here']);
  const expected = {
    'head->next->value + total * LIMIT': '122',
    'numbers[size - 1] / 4.0': '7.5',
    '&numbers[3] - numbers': '3',
    '*(numbers + 1)': '20',
    'head->next->next == head && !none': '1',
    'none && none->value': '0',
    'none ? none->value : -1': '-1',
    '((Node *)any)->value': '1',
    '(unsigned char)-size': '253',
    '-size < 1u': '0',
    'sizeof(Node) + sizeof numbers': '36',
    'packed.high << 1': '34',
    'grid[1][1]': '6',
    'colour == GREEN': '1',
    'shadowed + calls': '11',
    '*&size': '3',
    'name[1]': "100 'd'",
    'strlen(word)': '6',
    'strcmp(name, "ada") == 0 && strcmp(name, "adam") < 0': '1',
    '*head': '{value = 1, next = →}',
    never: 'unset',
    'stale->value': `8 (in a block freed on line ${client.lineOf('free')})`,
    'numbers[5]': 'outside its block',
  };
  for (const [expression, value] of Object.entries(expected))
    expect(await client.value(expression), expression).toBe(value);
  expect(await client.value('second->value', { frameId: 1 })).toBe('2');
});

test('a bad expression gets a message, changes nothing, and debugging goes on', async () => {
  const { client } = await debug(ZOO, ['here']);
  const expected = {
    nope: 'nope',
    'head->': 'expected',
    '': '',
    '{size}': '',
    'none->value': 'none is NULL',
    'never + 1': 'never is unset',
    '*gone': 'out of scope',
    'size / (size - 3)': 'divides by zero',
    'total = 1': 'would change the program',
    'size++': 'would change the program',
    'twice(1)': 'calling twice',
    'free(head)': 'calling free',
    ['('.repeat(5000)]: '2000 characters',
  };
  for (const [expression, words] of Object.entries(expected)) {
    const message = await client.value(expression).then(
      () => undefined,
      (error) => error.message,
    );
    expect(message, expression).toContain(words);
    expect(message).not.toContain('no fault of your program');
  }
  expect([await client.value('total'), await client.value('size')]).toEqual(['40', '3']);
});

test('the debugger and the machine agree on arithmetic', async () => {
  const leaf = fc.constantFrom('c', 'u', 'i', 'l', 'w', '3', '7u');
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 3 },
      leaf,
      fc
        .tuple(fc.constantFrom('-', '~', '!', '(short)', '(unsigned char)', '(long)'), tie('expression'))
        .map(([sign, a]) => `${sign}(${a})`),
      fc
        .tuple(tie('expression'), fc.constantFrom(...'+ - * & | ^ < >= == && ||'.split(' ')), tie('expression'))
        .map((parts) => `(${parts.join(' ')})`),
      fc.tuple(tie('expression'), fc.constantFrom('/', '%', '>>')).map(([a, sign]) => `(${a} ${sign} 5)`),
    ),
  }));
  const texts = fc.sample(expression, { seed: 8, numRuns: 150 }).map((text) => `(long long)(${text})`);
  const declarations =
    'signed char c = -7; unsigned u = 4000000000u; int i = -1234; long l = -5000000000; unsigned long w = -3;';
  const sketch = `${declarations}\n${texts.map((text) => `printf("%lld\\n", ${text});`).join('\n')}\ni = i; // here`;
  const { client } = await debug({ 'a.ptr': sketch }, ['here']);
  expect(await Promise.all(texts.map((text) => client.value(text)))).toEqual(
    client.printed('stdout').trimEnd().split('\n'),
  );
});

test('memory is read up to the end of its block', async () => {
  const { client } = await debug(ZOO, ['here']);
  const { numbers, name, size } = await client.children();
  const read = async ({ memoryReference }, offset, count) => {
    const { data = '', unreadableBytes } = await client.ask('readMemory', { memoryReference, offset, count });
    return [[...Buffer.from(data, 'base64')], unreadableBytes];
  };
  expect(await read(numbers, 4, 5)).toEqual([[20, 0, 0, 0, 30], 0]);
  expect(await read(name, 0, 10)).toEqual([[97, 100, 97, 0], 6]);
  expect(await read(name, -2, 10)).toEqual([[], 2]);
  expect(await read(size, 0, 4)).toEqual([[3, 0, 0, 0], 0]);
  await expect(read({ memoryReference: '0x1' }, 0, 1)).rejects.toThrow('no address');
});

test('a very deep stack comes in pages', async () => {
  const { client, stop } = await debug(
    'int down(int n) {\n  return down(n + 1) + 1;\n}\nint main(void) {\n  return down(0);\n}',
  );
  expect(stop.text).toMatch(/^stack overflow/);
  const { totalFrames } = await client.ask('stackTrace', { levels: 20 });
  const { stackFrames } = await client.ask('stackTrace', { startFrame: totalFrames - 2, levels: 20 });
  expect(totalFrames).toBeGreaterThan(10_000);
  expect(stackFrames.map(({ name }) => name)).toEqual(['down', 'main']);
  expect(await client.value('n', { frameId: stackFrames[0].id })).toBe('0');
});
