import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { test, waitFor, workspaceFile } from './support/api';
import { DOUBLE_FREE, REVERSE } from './support/programs';
import { recordUpdates, replaceText, services } from './support/updates';

const { executeCommand } = vscode.commands;

/** Runs a scenario with a record of the adapter's events, and leaves no session or breakpoint behind. */
function debugTest(name: string, body: (debugging: any) => Promise<void>) {
  test(name, async () => {
    const events: any[] = [];
    let session: vscode.DebugSession;
    const tracker = vscode.debug.registerDebugAdapterTrackerFactory('pointerscope', {
      createDebugAdapterTracker(started) {
        session = started;
        return { onDidSendMessage: (message) => message.type === 'event' && events.push(message) };
      },
    });
    const ask = (command, args = {}) => session.customRequest(command, { threadId: 1, ...args });
    const next = async (event) => {
      const found = await waitFor(`a ${event} event`, () => events.find((each) => each.event === event));
      events.splice(0, events.indexOf(found) + 1);
      return found.body;
    };
    const stop = async () => ({ ...(await next('stopped')), ...(await ask('stackTrace')).stackFrames[0] });
    const value = async (expression) => {
      const frameId = (await ask('stackTrace')).stackFrames[0].id;
      return (await ask('evaluate', { expression, frameId, context: 'watch' })).result;
    };
    try {
      await body({ ask, next, stop, value, panel: await recordUpdates() });
    } finally {
      tracker.dispose();
      vscode.debug.removeBreakpoints(vscode.debug.breakpoints);
      await vscode.debug.stopDebugging();
      await waitFor('the session to end', () => !vscode.debug.activeDebugSession);
    }
  });
}

function breakAt(uri: vscode.Uri, line: number) {
  vscode.debug.addBreakpoints([
    new vscode.SourceBreakpoint(new vscode.Location(uri, new vscode.Position(line - 1, 0))),
  ]);
}

debugTest(
  'the panel and the debugger follow each other, and closing the panel ends both',
  async ({ ask, next, stop, panel }) => {
    const file = await workspaceFile('debug-follow/main.c', DOUBLE_FREE);
    assert.equal(await executeCommand('pointerscope.debug', file), true);
    const fault = await stop();
    assert.deepEqual([fault.reason, fault.line, vscode.Uri.parse(fault.source.path).path], ['exception', 7, file.path]);
    await panel.next('scene', ({ scene }) => scene.at.line === 7);
    await ask('stepBack');
    assert.equal((await stop()).line, 6);
    await panel.next('scene', ({ scene }) => scene.at.line === 6);
    await executeCommand('pointerscope.previousStep');
    assert.equal((await stop()).line, 5);

    const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
    await vscode.window.tabGroups.close(tabs.filter(({ input }) => input instanceof vscode.TabInputWebview));
    await next('terminated');
  },
);

debugTest('after an edit the debugger stays at its line, and so does its breakpoint', async ({ ask, stop, value }) => {
  const file = await workspaceFile(
    'debug-edit/a.ptr',
    'int n = 1;\nfor (int i = 0; i < 3; i++)\n  n *= 2;\nprint(n);\n',
  );
  breakAt(file, 3);
  await executeCommand('pointerscope.debug', file);
  assert.deepEqual([(await stop()).line, await value('n')], [3, '1']);
  await replaceText(file, 'int n = 1;', '// five\nint n = 5;');
  assert.deepEqual([(await stop()).line, await value('n')], [4, '5']);
  await ask('continue');
  assert.deepEqual([(await stop()).line, await value('n')], [4, '10']);
});

debugTest('a launch configuration takes files, arguments and input', async ({ stop, value }) => {
  await services();
  const main =
    '#include <stdio.h>\nint add(int, int);\nint main(int c, char **v) {\n  int n;\n  scanf("%d", &n);\n  return add(n, c);\n}\n';
  await workspaceFile('debug-launch/main.c', main);
  await workspaceFile('debug-launch/in.txt', '40\n');
  breakAt(await workspaceFile('debug-launch/add.c', 'int add(int a, int b) {\n  return a + b;\n}\n'), 2);
  const program = ['debug-launch/main.c', '${workspaceFolder}/debug-launch/add.c'];
  const configuration = { type: 'pointerscope', request: 'launch', name: 'Add', program, args: ['x'], stdin: 'in.txt' };
  await vscode.debug.startDebugging(vscode.workspace.workspaceFolders![0], configuration);
  assert.deepEqual([(await stop()).name, await value('a + b')], ['add', '42']);
});

debugTest(
  'a line typed in the console is input, and the run goes on to its breakpoint',
  async ({ ask, stop, value, panel }) => {
    const file = await workspaceFile('debug-input/a.ptr', 'int n;\nscanf("%d", &n);\nn++;\nprint(n);\n');
    breakAt(file, 4);
    await executeCommand('pointerscope.debug', file);
    assert.equal((await stop()).description, 'Waiting for input');
    await ask('evaluate', { expression: '6', context: 'repl' });
    assert.deepEqual([(await stop()).reason, await value('n')], ['breakpoint', '7']);
    await panel.next('program', ({ program }) => program.settings.input === '6\n');
    await panel.next('scene', ({ scene }) => scene.at.line === 4);
  },
);

debugTest('a breakpoint in a header stops the run', async ({ stop }) => {
  const header = await workspaceFile('debug-header/twice.h', 'static int twice(int n) {\n  return 2 * n;\n}\n');
  await vscode.window.showTextDocument(header, { selection: new vscode.Range(1, 0, 1, 0) });
  // Unlike the API, this command needs the language to allow breakpoints.
  await executeCommand('editor.debug.action.toggleBreakpoint');
  await waitFor('the breakpoint', () => vscode.debug.breakpoints.length === 1);
  const file = await workspaceFile('debug-header/main.c', '#include "twice.h"\nint main(void) { return twice(2); }\n');
  await executeCommand('pointerscope.debug', file);
  const { reason, name } = await stop();
  assert.deepEqual([reason, name], ['breakpoint', 'twice']);
});

debugTest('typed input outlives a dead worker and a new name for its file', async ({ ask, stop, next, panel }) => {
  const threads: any[] = [];
  process.on('worker', (thread) => threads.push(thread));
  const file = await workspaceFile('debug-kept/a.ptr', 'int a, b;\nscanf("%d", &a);\nscanf("%d", &b);\n');
  await executeCommand('pointerscope.debug', file);
  await stop();
  await ask('evaluate', { expression: '6', context: 'repl' });
  await panel.next('scene', ({ scene }) => scene.at.line === 3);
  await Promise.all(threads.map((thread) => thread.terminate()));
  await next('terminated');
  const edit = new vscode.WorkspaceEdit();
  edit.renameFile(file, vscode.Uri.joinPath(file, '../b.ptr'));
  await vscode.workspace.applyEdit(edit);
  await panel.next('program', ({ program }) => program.title === 'b.ptr');
  assert.equal((await panel.next('run')).run.replayed.input, '6\n');
});

debugTest('the Debug lens of a @visualize comment stops in its function', async ({ stop, value }) => {
  const text = REVERSE.replace('struct item *reverse', '// @visualize reverse(list(1, 2))\nstruct item *reverse');
  const { uri } = await vscode.workspace.openTextDocument(await workspaceFile('debug-call/reverse.c', text));
  const lenses: vscode.CodeLens[] = await executeCommand('vscode.executeCodeLensProvider', uri);
  const [{ command }] = lenses.filter((lens) => lens.command!.title === 'Debug');
  await executeCommand(command!.command, ...command!.arguments!);
  assert.deepEqual([(await stop()).name, await value('head->after->number')], ['reverse', '2']);
});

test("the debugger claims only the sketch language, so F5 in a C file stays with the user's C extension", () => {
  const { debuggers, breakpoints } =
    vscode.extensions.getExtension('pointerscope.pointerscope')!.packageJSON.contributes;
  assert.deepEqual(
    debuggers.flatMap(({ languages }) => languages),
    ['pointerscope'],
  );
  assert.ok(breakpoints.some(({ language }) => language === 'c'));
});
