import { expect, test } from 'vitest';
import { connect, debug } from './client';

const SQUARES = `#include <stdio.h>
int square(int n) {
  int result = n * n; // square
  return result; // return
}
int main(void) {
  int sum = 0; // start
  for (int i = 1; i <= 5; i++) { // for
    sum += square(i); // add
    if (sum > 0) printf("sum %d\\n", sum); // print
  }
  return 7; // end
}`;

const DOUBLE_FREE = `#include <stdlib.h>
int main(void) {
  int *a = malloc(sizeof *a); // malloc
  int *b = a;
  free(a); // first
  free(b); // second
}`;

test('a run with no stop prints its output and ends with its exit code, and the adapter then exits', async () => {
  const { client, stop } = await debug(SQUARES);
  expect([stop.reason, client.exitCode]).toEqual(['terminated', 7]);
  expect(client.printed('stdout')).toBe('sum 1\nsum 5\nsum 14\nsum 30\nsum 55\n');
  await client.disconnectRequest();
  expect(await client.exited).toBe(0);
});

test("the test client's own sequence hits a breakpoint", async () => {
  const client = await connect(SQUARES);
  const [, stack] = await client
    .hitBreakpoint({ program: client.path() }, { path: client.path(), line: 3 })
    .then((all) => all.slice(1));
  expect(stack.body.stackFrames.map(({ name, line }) => [name, line])).toEqual([
    ['square', 3],
    ['main', 9],
  ]);
});

test('breakpoints that are set before the launch are verified by it', async () => {
  const client = await connect(SQUARES);
  await Promise.all([client.waitForEvent('initialized', 60_000), client.initializeRequest()]);
  expect(await client.breakAt(['end'])).toMatchObject([{ verified: false }]);
  await client.configurationDoneRequest();
  const changed = client.waitForEvent('breakpoint', 60_000);
  expect(await client.go('launch', { program: 'main.c' })).toMatchObject({ reason: 'breakpoint', mark: 'end' });
  expect((await changed).body.breakpoint).toMatchObject({ verified: true, line: 12 });
});

test('stepping goes in, out, over and back', async () => {
  const { client, stop } = await debug(SQUARES, [], { stopOnEntry: true });
  expect(stop).toMatchObject({ reason: 'entry', mark: 'start' });
  const moves = [
    'next for',
    'next for',
    'next add',
    'stepIn square',
    'next return',
    'stepBack square',
    'stepBack add',
    'stepIn square',
    'stepOut print',
    'stepBack add',
    'next print',
    'reverseContinue start',
    'stepBack start',
  ];
  for (const move of moves) {
    const [command] = move.split(' ');
    expect(`${command} ${(await client.go(command)).mark}`).toBe(move);
  }
});

test('the end of a run can be stepped onto, and back from', async () => {
  const { client } = await debug(SQUARES, ['end']);
  expect(await client.go('next')).toMatchObject({ reason: 'step', function: 'end of the run' });
  expect(await client.go('stepBack')).toMatchObject({ function: 'main', mark: 'end' });
  await client.go('next');
  expect(await client.go('next')).toEqual({ reason: 'terminated' });
});

test('output is told once, however often the debugger passes it', async () => {
  const { client } = await debug(SQUARES, [{ at: 'add', condition: 'i == 3' }]);
  expect(client.printed('stdout')).toBe('sum 1\nsum 5\n');
  for (const command of ['reverseContinue', 'continue', 'continue']) await client.go(command);
  expect(client.printed('stdout')).toBe('sum 1\nsum 5\nsum 14\nsum 30\nsum 55\n');
});

test('an error is an exception in the words of its finding, and the user steps back from it', async () => {
  const { client, stop } = await debug(DOUBLE_FREE);
  expect(stop).toMatchObject({ reason: 'exception', mark: 'second', text: expect.stringMatching(/^double free/) });
  expect(await client.ask('exceptionInfo')).toMatchObject({
    exceptionId: 'double-free',
    description: expect.stringContaining('main.c:5:'),
  });
  expect(await client.value('b')).toMatch(/^freed on line 5/);
  expect(await client.go('next')).toMatchObject({ reason: 'exception', mark: 'second' });
  expect(await client.go('stepBack')).toMatchObject({ reason: 'step', mark: 'first' });
  expect(await client.value('b')).toMatch(/^→ unset/);
  await expect(client.ask('exceptionInfo')).rejects.toThrow('Nothing has gone wrong');
  expect((await client.go('continue')).reason).toBe('exception');
  expect([(await client.go('continue')).reason, client.exitCode]).toEqual(['terminated', 1]);
});

test('without debugging, nothing stops, and the error is printed', async () => {
  const { client, stop } = await debug(DOUBLE_FREE, ['first'], { noDebug: true });
  expect(stop.reason).toBe('terminated');
  expect(client.printed('console')).toMatch(/main\.c:6:\d+: error: double free/);
});

test('a leak is printed, and stops both ways when warnings are asked for', async () => {
  const source =
    '#include <stdlib.h>\nint main(void) {\n  int *p = malloc(4);\n  p = NULL; // lost\n  return 0; // end\n}';
  const { client } = await debug(source, ['end']);
  expect(client.printed('console')).toMatch(/main\.c:4:\d+: warning: .*leak/);
  await client.ask('setExceptionBreakpoints', { filters: ['warnings'] });
  expect(await client.go('reverseContinue')).toMatchObject({ reason: 'exception', mark: 'lost' });
  expect((await client.go('reverseContinue')).reason).toBe('entry');
  expect(await client.go('continue')).toMatchObject({ reason: 'exception', mark: 'lost' });
});

test('stepping into a built-in shows its frame, and stepping over it is one move', async () => {
  const { client } = await debug(
    { 'a.ptr': 'Node *head = list(1, 2);\nlist_reverse(&head); // reverse\nprint(head); // print' },
    ['reverse'],
  );
  expect(await client.go('stepIn')).toMatchObject({ function: 'list_reverse', mark: 'reverse' });
  expect([await client.value('cur->value'), await client.value('head->value')]).toEqual(['1', '1']);
  expect(await client.go('stepOut')).toMatchObject({ function: 'top level', mark: 'print' });
  expect(await client.go('stepBack')).toMatchObject({ function: 'top level', mark: 'reverse' });
  expect((await client.children()).head.value).toContain('value = 1');
});

test('an endless loop can be paused', async () => {
  const { client } = await debug('int main(void) {\n  unsigned n = 0;\n  while (n != 1) n += 2;\n}', [], {
    stopOnEntry: true,
    maxSteps: 2e9,
  });
  await client.ask('continue');
  expect(await client.go('pause')).toMatchObject({ reason: 'pause', function: 'main' });
});

test('the step limit is a pause, and continuing goes on past it', async () => {
  const source = 'int main(void) {\n  for (int i = 0; i < 700; i++) {}\n  return 0;\n}';
  const { client, stop } = await debug(source, [], { maxSteps: 1000 });
  expect(stop).toMatchObject({ reason: 'pause', description: 'Paused at the step limit' });
  expect([(await client.go('continue')).reason, client.exitCode]).toEqual(['terminated', 0]);
});

test('a program that reads waits, takes lines from the console, and goes on to the next breakpoint', async () => {
  const source = `#include <stdio.h>
int main(void) {
  int n, sum = 0;
  while (printf("? "), scanf("%d", &n) == 1) // read
    sum += n;
  return sum; // end
}`;
  const { client, stop } = await debug(source, ['end']);
  expect([stop.description, stop.mark, client.printed('stdout')]).toEqual(['Waiting for input', 'read', '? ']);
  expect((await client.go('evaluate', { expression: '4 5', context: 'repl' })).description).toBe('Waiting for input');
  expect(await client.value('sum')).toBe('9');
  expect(await client.go('evaluate', { expression: 'EOF', context: 'repl' })).toMatchObject({
    reason: 'breakpoint',
    mark: 'end',
  });
  expect(client.printed('stdout')).toBe('? ? ? ');
});
