import { expect, test } from 'vitest';
import { connect, debug } from './client';

const ECHO = `#include <stdio.h>
int main(int argc, char **argv) {
  for (int i = 1; i < argc; i++) printf("[%s]", argv[i]);
  for (int c; (c = getchar()) != EOF;) putchar(c);
}`;

test.each([
  [{ stdin: 'in.txt', args: ['a b', 'c'] }, '[a b][c]from the file'],
  [{ stdin: '3 4\n' }, '3 4\n'],
  [{ stdin: '2.5' }, '2.5'],
  [{ stdin: '' }, ''],
])('launching with %j', async (configuration, output) => {
  const { client, stop } = await debug({ 'main.c': ECHO, 'in.txt': 'from the file' }, [], configuration);
  expect([stop.reason, client.printed('stdout')]).toEqual(['terminated', output]);
});

test('a single file is run with the rest of its program', async () => {
  const files = {
    'main.c': 'void greet(void); int main(void) { greet(); }',
    'greet.c': '#include <stdio.h>\nvoid greet(void) { puts("hi"); }',
  };
  const { client, stop } = await debug(files, [], {});
  expect([stop.reason, client.printed('stdout')]).toEqual(['terminated', 'hi\n']);
});

test('a program of several files has breakpoints in each, and each file its own statics', async () => {
  const client = await connect({
    'main.c': '#include "util.h"\nstatic int secret = 1;\nint main(void) {\n  return helper() + inlined() + secret;\n}',
    'util.c': 'static int secret = 2;\nint helper(void) {\n  return secret; // helper\n}',
    'util.h': 'int helper(void);\nstatic int inlined(void) {\n  return 3; // header\n}',
  });
  await client.launch({ program: ['main.c', 'util.c'], cwd: client.folder });
  await client.breakAt(['helper'], 'util.c');
  await client.breakAt(['header'], 'util.h');
  expect((await client.go('configurationDone')).mark).toBe('helper');
  expect([await client.value('secret'), await client.value('secret', { frameId: 1 })]).toEqual(['2', '1']);
  expect((await client.ask('stackTrace')).stackFrames.map(({ source }) => source.path)).toEqual([
    client.path('util.c'),
    client.path(),
  ]);
  expect((await client.go('continue')).mark).toBe('header');
});

test('a call is entered at its function, and its own text can be fetched', async () => {
  const source = 'struct n { int v; struct n *next; };\nint first(struct n *h) {\n  return h->v; // first\n}';
  const { client, stop } = await debug(source, [], { call: 'first(list(4, 5))', stopOnEntry: true });
  expect([stop.mark, await client.value('h->next->v')]).toEqual(['first', '5']);
  const { source: caller } = (await client.ask('stackTrace')).stackFrames[1];
  expect((await client.ask('source', { sourceReference: caller.sourceReference })).content).toContain(
    'first(list(4, 5))',
  );
});

test('stopIfIdle stops on entry only where nothing else would stop', async () => {
  const clean = 'int main(void) {\n  int n = 0;\n  return n; // end\n}';
  const stops = [await debug(clean, [], { stopIfIdle: true }), await debug(clean, ['end'], { stopIfIdle: true })];
  expect(stops.map(({ stop }) => stop.reason)).toEqual(['entry', 'breakpoint']);
});

test('a bad configuration or request gets a message, and the next launch works', async () => {
  const client = await connect({ 'main.c': ECHO, 'broken.c': 'int main(void) {\n  return 0\n}' });
  await client.initializeRequest();
  const refusals: [object, string | RegExp][] = [
    [{}, 'needs a "program"'],
    [{ program: 5 }, '"program" must be a file or a list of files, not 5'],
    [{ program: 'none.c' }, /Cannot read the program .*none\.c/],
    [{ program: '.' }, 'is not a file'],
    [{ program: 'main.c', args: 'a b' }, '"args" must be a list of strings'],
    [{ program: 'main.c', stdin: 'missing.txt' }, 'Cannot read the "stdin" file missing.txt'],
    [{ program: 'broken.c' }, /broken\.c:2:\d+: error: .*expected/],
    [{ program: 'main.c', call: 'nope()' }, 'nope'],
  ];
  for (const [configuration, words] of refusals)
    await expect(client.ask('launch', configuration)).rejects.toThrow(words);
  await expect(client.ask('next')).rejects.toThrow('No program is running');
  await expect(client.ask('setVariable')).rejects.toThrow('does not support "setVariable"');
  await client.ask('launch', { program: 'main.c', stopOnEntry: true });
  expect((await client.go('configurationDone')).reason).toBe('entry');
  await expect(client.ask('scopes', { frameId: 9 })).rejects.toThrow('another step');
});

test('a client that counts lines from 0 is answered in kind', async () => {
  const client = await connect('int main(void) {\n  int n = 0;\n  return n;\n}');
  await client.initializeRequest({ adapterID: 'pointerscope', linesStartAt1: false, columnsStartAt1: false });
  await client.ask('launch', { program: 'main.c' });
  await client.ask('setBreakpoints', { source: { path: client.path() }, breakpoints: [{ line: 2 }] });
  expect([(await client.go('configurationDone')).line, await client.value('n')]).toEqual([2, '0']);
});

test('a program that was terminated before its start never runs', async () => {
  const client = await connect('#include <stdio.h>\nint main(void) {\n  puts("ran");\n}');
  await client.launch({ program: client.path(), stopOnEntry: true });
  const stops = [];
  client.on('stopped', (event) => stops.push(event));
  for (const command of ['terminate', 'configurationDone', 'threads']) await client.ask(command);
  expect(stops).toEqual([]);
});
