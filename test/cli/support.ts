import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { projectPath } from '../../scripts/project.mjs';

export const CLI = projectPath('dist/cli.js');

export const USE_AFTER_FREE = `#include <stdio.h>
#include <stdlib.h>
typedef struct Node { int value; struct Node *next; } Node;
int main(void) {
    Node *node = malloc(sizeof *node);
    node->value = 7;
    printf("before\\n");
    free(node);
    return node->value;
}
`;

/** A program with the usual headers, and this as the body of `main`, from line 5. */
export function mainWith(body: string) {
  return `#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\nint main(int argc, char **argv) {\n${body}\n}\n`;
}

/** A folder that holds these files until the test ends. */
export function folderWith(files: Record<string, string | Uint8Array>) {
  const folder = mkdtempSync(join(tmpdir(), 'pointerscope-cli-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return folder;
}

export function pointerscope(cwd: string, args: string[], input: string | Uint8Array = '') {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    cwd,
    input,
    maxBuffer: 1 << 28,
    timeout: 100_000,
  });
  return { status, stdout: stdout.toString(), stderr: stderr.toString(), bytes: stdout };
}

/** Runs a command on a lone main.c. */
export function onSource(source: string, command: string, ...args: string[]) {
  return pointerscope(folderWith({ 'main.c': source }), [command, 'main.c', ...args]);
}

/** A running process, for tests that talk to it. */
export function converse(cwd: string, command: string, args: string[], env = {}) {
  const child = spawn(command, args, { cwd, env: { ...process.env, ...env } });
  onTestFinished(() => void child.kill());
  const heard = { stdout: '', stderr: '' };
  child.stdout.on('data', (chunk) => (heard.stdout += chunk));
  child.stderr.on('data', (chunk) => (heard.stderr += chunk));
  return { child, heard, status: once(child, 'close').then(([code]) => code) };
}

/** The same on a pseudo-terminal, where all that the user would see arrives as `heard.stdout`. */
export function converseOnTerminal(cwd: string, args: string[], env = {}) {
  const script = 'import os, pty, sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))';
  return converse(cwd, 'python3', ['-c', script, process.execPath, CLI, ...args], {
    TERM: 'xterm',
    NO_COLOR: '',
    ...env,
  });
}
