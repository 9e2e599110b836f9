import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DebugClient } from '@vscode/debugadapter-testsupport';
import { beforeAll, onTestFinished } from 'vitest';
import { build } from '../../scripts/bundles.mjs';
import { projectPath } from '../../scripts/project.mjs';

beforeAll(() => build('dist/cli.js', 'dist/commands/dap.js'));

/** Drives `pointerscope dap` as an editor does. A line is named by the `// mark` at its end. */
export class Client extends DebugClient {
  folder = realpathSync(mkdtempSync(join(tmpdir(), 'pointerscope-dap-')));
  output: { category: string; output: string }[] = [];
  exitCode?: number;

  constructor(public files: Record<string, string>) {
    super(process.execPath, projectPath('dist/cli.js'), 'pointerscope');
    for (const [name, text] of Object.entries(files)) writeFileSync(this.path(name), text);
    this.on('output', ({ body }) => this.output.push(body));
    this.on('exited', ({ body }) => (this.exitCode = body.exitCode));
  }

  /** The base class cannot pass `dap` after the script. */
  override async start() {
    const { spawn } = await import('node:child_process');
    const adapter = spawn(process.execPath, [projectPath('dist/cli.js'), 'dap'], {
      cwd: this.folder,
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    this.exited = new Promise((resolve) => adapter.on('exit', resolve));
    this.connect(adapter.stdout, adapter.stdin);
    onTestFinished(async () => {
      adapter.kill();
      await this.exited;
      rmSync(this.folder, { recursive: true });
    });
  }

  exited?: Promise<unknown>;

  path(name = Object.keys(this.files)[0]) {
    return join(this.folder, name);
  }

  lineOf(mark, name = Object.keys(this.files)[0]) {
    const line = this.files[name].split('\n').findIndex((text) => text.endsWith(`// ${mark}`)) + 1;
    if (line === 0) throw new Error(`no line is marked ${mark}`);
    return line;
  }

  printed(category) {
    return this.output.flatMap((each) => (each.category === category ? [each.output] : [])).join('');
  }

  async ask(command, args = {}) {
    return (await this.send(command, { threadId: 1, ...args })).body;
  }

  /** Each breakpoint is a mark, or has one as `at`. */
  async breakAt(breakpoints, name = Object.keys(this.files)[0]) {
    const lines = breakpoints
      .map((each) => (typeof each === 'string' ? { at: each } : each))
      .map((each) => ({ ...each, line: this.lineOf(each.at, name) }));
    return (await this.ask('setBreakpoints', { source: { path: this.path(name) }, breakpoints: lines })).breakpoints;
  }

  /** Sends a request, and returns the stop that follows with its innermost frame, or `{ reason: 'terminated' }`. */
  async go(command, args = {}) {
    const next = new Promise<any>((resolve) => {
      const settle = ({ event, body }) => {
        this.off('stopped', settle).off('terminated', settle);
        resolve(event === 'stopped' ? body : { reason: event });
      };
      this.on('stopped', settle).on('terminated', settle);
    });
    await this.ask(command, args);
    const stop = await next;
    if (stop.reason === 'terminated') return stop;
    const [{ line, name, source }] = (await this.ask('stackTrace', { levels: 1 })).stackFrames;
    const mark = /\/\/ (.*)/.exec(this.files[source.name]?.split('\n')[line - 1] ?? '')?.[1];
    return { ...stop, line, function: name, mark };
  }

  /** In the innermost frame, as an editor asks. */
  async evaluate(expression, args = {}) {
    const [frame] = (await this.ask('stackTrace', { levels: 1 })).stackFrames;
    return this.ask('evaluate', { expression, context: 'watch', frameId: frame.id, ...args });
  }

  async value(expression, args = {}) {
    return (await this.evaluate(expression, args)).result;
  }

  /** The children of a variable by name, or without one those of the innermost frame's first scope. */
  async children(parent?, args = {}) {
    const [frame] = (await this.ask('stackTrace', { levels: 1 })).stackFrames;
    const { variablesReference } = parent ?? (await this.ask('scopes', { frameId: frame.id })).scopes[0];
    const { variables } = await this.ask('variables', { variablesReference, ...args });
    return Object.fromEntries(
      variables.map((variable) => [variable.name, { ...variable, parent: variablesReference }]),
    );
  }
}

export async function connect(files) {
  const client = new Client(typeof files === 'string' ? { 'main.c': files } : files);
  await client.start();
  return client;
}

/** Launches the first file, sets breakpoints in it, and returns at the first stop. */
export async function debug(files, breakpoints: unknown[] = [], configuration = {}) {
  const client = await connect(files);
  await client.launch({ program: client.path(), ...configuration });
  if (breakpoints.length > 0) await client.breakAt(breakpoints);
  return { client, stop: await client.go('configurationDone') };
}
