// What the specification of the protocol says, where a client may rely on it.
import { expect, test } from 'vitest';
import manifest from '../../package.json';
import { readLaunchConfiguration } from '../../src/debugger/launch-configuration';
import { connect, debug } from './client';

const PROGRAM = `int depth = 7, many[25000];
int down(int depth) {
  if (depth > 0) return down(depth - 1);
  many[10000] = 1; many[24999] = 2; // both
  return 0; // bottom
}
int main(void) { return down(1500); }`;

test('breakpointLocations keeps to the columns that it is given', async () => {
  const { client } = await debug(PROGRAM, ['bottom']);
  const locations = async (range) =>
    (await client.ask('breakpointLocations', { source: { path: client.path() }, line: 4, ...range })).breakpoints.map(
      ({ line, column }) => `${line}:${column}`,
    );
  expect(await locations({})).toEqual(['4:3', '4:20']);
  expect(await locations({ column: 4 })).toEqual(['4:20']);
  expect(await locations({ endColumn: 19 })).toEqual(['4:3']);
  expect(await locations({ column: 20, endLine: 5, endColumn: 3 })).toEqual(['4:20', '5:3']);
});

test('without a frame, an expression is read in the global scope', async () => {
  const { client } = await debug(PROGRAM, ['bottom']);
  expect(await client.value('depth')).toBe('0');
  expect(await client.value('depth', { frameId: undefined })).toBe('7');
});

test('a client that does not ask page by page still reaches every element and frame', async () => {
  const { client } = await debug(PROGRAM, ['bottom']);
  const lastOf = (children) => Object.values<any>(children).at(-1);
  const first = lastOf(await client.children(await client.evaluate('many')));
  expect(first).toMatchObject({ name: '[10000..24999]', indexedVariables: 15_000 });
  const second = await client.children(first);
  expect(second['[10000]']).toMatchObject({ value: '1', evaluateName: 'many[10000]' });
  expect(lastOf(await client.children(lastOf(second)))).toMatchObject({ name: '[24999]', value: '2' });
  expect((await client.ask('stackTrace')).stackFrames).toHaveLength(1502);
});

test('a breakpoint says whether it waits for the program or has failed', async () => {
  const client = await connect(PROGRAM);
  await client.initializeRequest();
  expect(await client.breakAt(['both'])).toMatchObject([{ verified: false, reason: 'pending' }]);
  await client.launchRequest({ program: client.path() } as any);
  expect(await client.breakAt([{ at: 'both', hitCondition: 'x' }])).toMatchObject([
    { verified: false, reason: 'failed' },
  ]);
});

test("the defaults that launch.json is shown are the adapter's", () => {
  const { stopOnEntry, stopIfIdle } = manifest.contributes.debuggers[0].configurationAttributes.launch.properties;
  expect(readLaunchConfiguration({ program: 'a.c' })).toMatchObject({
    stopOnEntry: stopOnEntry.default,
    stopIfIdle: stopIfIdle.default,
  });
});
