import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { WorkerDebugging } from '../../../src/extension/debugging/worker-debugging';
import { Session } from '../../../src/extension/worker/session';
import { serviceFor, specFor } from '../worker/folder';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

async function isGone(reference: WeakRef<object>) {
  // A weak reference keeps its object until the task that looked at it is over.
  await new Promise((resolve) => setTimeout(resolve));
  collectGarbage();
  return reference.deref() === undefined;
}

/** A panel's session, with the debugger stopped at its first step. */
async function debugInPanel() {
  const files = { 'main.c': 'int n;\nint main(void) {\n  n = 1;\n  n = 2;\n}\n' };
  const session = new Session({ ...serviceFor(files), publish: (update) => debugging.notice(update) });
  const debugging = new WorkerDebugging(session);
  await session.open(specFor('main.c'), { kind: 'start' }, {});
  const { methods } = debugging;
  const id = await methods.startDebugging();
  const heard = [];
  const next = async (isWanted) => {
    while (!heard.some(isWanted)) heard.push(...(await methods.hearDebugger(id)).map(({ message }) => message));
    return heard.splice(heard.findIndex(isWanted), 1)[0].body;
  };
  const ask = (command, args = {}) => {
    methods.tellDebugger(id, { seq: 1, type: 'request', command, arguments: args });
    return next((message) => message.command === command);
  };
  const event = (name) => next((message) => message.event === name);
  await ask('launch', { program: 'main.c', stopOnEntry: true });
  await ask('configurationDone');
  await event('stopped');
  return { files, session, debugging, methods, id, ask, event };
}

test('stopping the debugger frees all that it held, and leaves the panel its run', async () => {
  const { session, debugging, methods, id } = await debugInPanel();
  const adapter = new WeakRef(debugging['current'].adapter);
  const listening = methods.hearDebugger(id);
  expect(await isGone(adapter)).toBe(false);
  methods.stopDebugging(id);
  await listening;
  expect(await methods.hearDebugger(id)).toBeUndefined();
  expect(await isGone(adapter)).toBe(true);
  session.goTo(2);
  expect(session.run.snapshotAt(session.step).at.line).toBe(4);
});

test('after an edit, a data breakpoint is unverified and does not keep the old run', async () => {
  const { files, session, ask, event } = await debugInPanel();
  const { dataId } = await ask('dataBreakpointInfo', { name: 'n' });
  const { breakpoints } = await ask('setDataBreakpoints', { breakpoints: [{ dataId }] });
  expect(breakpoints).toMatchObject([{ verified: true }]);
  const old = new WeakRef(session.run);
  files['main.c'] = files['main.c'].replace('2', '3');
  await session.rerun(specFor('main.c'));
  expect(await event('breakpoint')).toMatchObject({ breakpoint: { verified: false } });
  expect(await isGone(old)).toBe(true);
});
