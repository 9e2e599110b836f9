import fc from 'fast-check';
import { expect, test } from 'vitest';
import { debug } from './client';

const SQUARES = `#include <stdio.h>
int square(int n) {
  // comment
  int result = n * n; // square
  return result;
}
int main(void) {
  int sum = 0; // start
  for (int i = 1; i <= 5; i++) { // for
    sum += square(i); // add
    if (sum > 0) printf("sum %d\\n", sum); // print
  }
  return 0; // end
}
// below`;

/** The value of an expression at each stop of one kind, until another stop comes. */
async function collect(client, command, expression, reason = 'breakpoint') {
  const values: string[] = [];
  while ((await client.go(command)).reason === reason) values.push(await client.value(expression));
  return values;
}

/** Stops at the entry, and lets a function breakpoint or the error at the end keep the session alive. */
const atEntry = (source = SQUARES) =>
  debug(source.replace('return 0; // end', 'return *(int *)0; // end'), [], { stopOnEntry: true });

test.each([
  [{ at: 'add' }, 'i', '1 2 3 4 5'],
  [{ at: 'print' }, 'i', '1 2 3 4 5'],
  [{ at: 'for' }, 'i', '1 2 3 4 5 6'],
  [{ at: 'square', condition: 'n % 2 == 0' }, 'n', '2 4'],
  [{ at: 'add', hitCondition: '3' }, 'i', '3'],
  [{ at: 'add', hitCondition: '>= 4' }, 'i', '4 5'],
  [{ at: 'add', hitCondition: '%2', condition: 'i > 1' }, 'i', '3 5'],
])('%j stops at the same steps in both directions', async (breakpoint, expression, values) => {
  const { client } = await atEntry();
  await client.breakAt([breakpoint]);
  expect((await collect(client, 'continue', expression)).join(' ')).toBe(values);
  expect((await collect(client, 'reverseContinue', expression)).reverse().join(' ')).toBe(values);
});

test('hit counts hold across a long run, whichever way it is crossed', async () => {
  const source =
    'int main(void) {\n  long sum = 0;\n  for (int i = 1; i <= 20000; i++)\n    sum += i; // add\n  return 0; // end\n}';
  const { client } = await atEntry(source);
  await client.go('continue');
  const property = fc.asyncProperty(fc.integer({ min: 2500, max: 20000 }), async (period) => {
    await client.breakAt([{ at: 'add', hitCondition: `% ${period}` }]);
    const multiples = Array.from({ length: Math.floor(20000 / period) }, (_, index) => String((index + 1) * period));
    expect(await collect(client, 'reverseContinue', 'i')).toEqual(multiples.toReversed());
    expect(await collect(client, 'continue', 'i')).toEqual(multiples);
  });
  await fc.assert(property, { seed: 5, numRuns: 5 });
});

test('a breakpoint moves down to a statement, or says why it cannot stop', async () => {
  const { client } = await atEntry();
  expect(await client.breakAt(['comment', 'below', { at: 'add', hitCondition: 'often' }])).toMatchObject([
    { verified: true, line: client.lineOf('square') },
    { verified: false, message: expect.stringContaining('no statement') },
    { verified: false, message: expect.stringContaining('"often" is no hit count') },
  ]);
  const elsewhere = await client.ask('setBreakpoints', {
    source: { path: client.path('other.c') },
    breakpoints: [{ line: 4 }],
  });
  expect(elsewhere.breakpoints).toMatchObject([
    { verified: false, message: expect.stringContaining('no part of the program') },
  ]);
});

test('a breakpoint inside a line stops at that step alone', async () => {
  const { client } = await atEntry();
  const { breakpoints } = await client.ask('breakpointLocations', {
    source: { path: client.path() },
    line: client.lineOf('for'),
  });
  expect(breakpoints).toHaveLength(3);
  await client.breakAt([{ at: 'for', column: breakpoints[2].column }]);
  expect(await collect(client, 'continue', 'sum')).toEqual(['1', '5', '14', '30', '55']);
});

test('stepping over a call stops at a breakpoint inside it, both ways', async () => {
  const { client } = await debug(SQUARES, ['add']);
  await client.breakAt(['square']);
  expect(await client.go('next')).toMatchObject({ reason: 'breakpoint', mark: 'square' });
  await client.go('stepOut');
  expect(await client.go('stepBack')).toMatchObject({ reason: 'breakpoint', mark: 'square' });
});

test("logpoints print in the order of the move, among the program's output", async () => {
  const { client } = await atEntry();
  await client.breakAt([{ at: 'square', logMessage: 'n={n} {nope}', condition: 'n < 3' }]);
  expect((await client.go('continue')).reason).toBe('exception');
  const logs = () => client.output.splice(0).map(({ output }) => output.replace(/<.*nope.*>/, '<>'));
  expect(logs().slice(0, 4)).toEqual(['n=1 <>\n', 'sum 1\n', 'n=2 <>\n', 'sum 5\n']);
  await client.go('reverseContinue');
  expect(logs()).toEqual(['n=2 <>\n', 'n=1 <>\n']);
});

test('a wrong condition stops with a message, and one that meets a NULL is false', async () => {
  const sketch =
    'Node *head = list(1, 2), *p = NULL;\nfor (int i = 0; i < 2; i++) {\n  p = p ? p->next : head; // move\n}\nprint(1); // end';
  const { client, stop } = await debug({ 'a.ptr': sketch }, [
    { at: 'move', condition: 'p->value == 1' },
    { at: 'end', condition: 'nope >' },
  ]);
  expect([stop.mark, await client.value('i')]).toEqual(['move', '1']);
  expect(client.printed('console')).toMatch(/counts as false at step \d+: p is NULL/);
  expect((await client.go('continue')).mark).toBe('end');
  expect(client.printed('console')).toContain('The condition "nope >" on line 5 cannot be worked out');
});

test('function breakpoints stop both ways', async () => {
  const { client } = await atEntry();
  const breakpoints = [{ name: 'square', condition: 'n > 3' }, { name: 'cube' }, { name: 'printf' }];
  expect((await client.ask('setFunctionBreakpoints', { breakpoints })).breakpoints).toMatchObject([
    { verified: true, line: 2 },
    { verified: false, message: 'The program has no function named cube.' },
    { verified: false, message: expect.stringContaining("the library's") },
  ]);
  expect(await collect(client, 'continue', 'n', 'function breakpoint')).toEqual(['4', '5']);
  expect(await collect(client, 'reverseContinue', 'n', 'function breakpoint')).toEqual(['5', '4']);
});

async function watch(client, info, options = {}) {
  const { dataId } = await client.ask('dataBreakpointInfo', info);
  expect((await client.ask('setDataBreakpoints', { breakpoints: [{ dataId, ...options }] })).breakpoints).toMatchObject(
    [{ verified: true }],
  );
  await client.breakAt([]);
}

test('a watched local stops after each write going forward, and before it going back', async () => {
  const { client } = await atEntry();
  await client.go('next');
  await watch(client, { variablesReference: (await client.children()).sum.parent, name: 'sum' });
  expect(await client.go('continue')).toMatchObject({ reason: 'data breakpoint', mark: 'print' });
  expect(await collect(client, 'continue', 'sum', 'data breakpoint')).toEqual(['5', '14', '30', '55']);
  const before: string[] = [];
  for (let write = 0; write < 5; write++) {
    expect((await client.go('reverseContinue')).reason).toBe('data breakpoint');
    before.push(await client.value('sum', { frameId: 1 }));
  }
  expect(before).toEqual(['30', '14', '5', '1', '0']);
});

test('a watched heap field is found through any alias, also from before its block existed', async () => {
  const source = `#include <stdlib.h>
#include <string.h>
struct pair { int a, b; };
int main(void) {
  int unrelated = 0;
  struct pair *p = malloc(sizeof *p);
  p->b = 1; // first
  p->a = 2; // other
  int *alias = &p->b;
  *alias = 3; // alias
  memset(p, 0, sizeof *p); // memset
  free(p); // free
  return 0; // end
}`;
  const { client } = await atEntry(source);
  await client.breakAt(['other']);
  await client.go('continue');
  await watch(client, { variablesReference: (await client.children()).p.variablesReference, name: 'b' });
  expect(await client.go('reverseContinue')).toMatchObject({
    mark: 'first',
    description: 'p->b is about to be written',
  });
  expect((await client.go('reverseContinue')).reason).toBe('entry');
  expect(await collect(client, 'continue', 'p->b', 'data breakpoint')).toEqual(['1', '3', '0']);
  expect((await client.go('reverseContinue')).mark).toBe('memset');
  await watch(client, { name: '*alias', frameId: 1 }, { condition: 'p->b == 3' });
  expect((await client.go('reverseContinue')).mark).toBe('alias');
  expect((await client.go('reverseContinue')).reason).toBe('entry');
});

test('a watched parameter belongs to its own call, and a value cannot be watched', async () => {
  const source =
    'int down(int n) {\n  if (n > 0) down(n - 1); // test\n  n = -n; // write\n  return n;\n}\nint main(void) {\n  down(3);\n  down(3);\n  return 0; // end\n}';
  const { client } = await atEntry(source);
  await client.breakAt([{ at: 'test', condition: 'n == 2' }]);
  await client.go('continue');
  const frameId = (await client.ask('stackTrace')).stackFrames[0].id;
  expect(await client.ask('dataBreakpointInfo', { name: 'n + 1', frameId })).toMatchObject({
    dataId: null,
    description: expect.stringContaining('not a place'),
  });
  await watch(client, { name: 'n', frameId });
  expect(await collect(client, 'continue', 'n', 'data breakpoint')).toEqual(['-2']);
});
