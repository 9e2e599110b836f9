// Running other programs. It imports no package, so that it works before the first install.
import { spawnSync } from 'node:child_process';
import { accessSync, constants, readFileSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { projectPath, root } from './project.mjs';

const isWindows = process.platform === 'win32';

/** A script's failure is its message and exit code 1, with no stack trace. */
export async function runScript(script) {
  try {
    await script();
  } catch (error) {
    console.error(error.message);
    process.exit(1);
  }
}

export function findOnPath(name) {
  const endings = isWindows ? ['.exe', '.cmd'] : [''];
  return (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => endings.map((ending) => join(folder, name + ending)))
    .find(isExecutable);
}

export function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Runs a program to its end, in the project's root and on our own terminal, and throws if it fails. */
export function run(command, args, options = {}) {
  const path = findOnPath(command) ?? command;
  // Windows starts batch files, such as npm and code, only through its shell.
  const shell = path.endsWith('.cmd');
  const [program, ...words] = [path, ...args].map((word) => (shell ? `"${word}"` : word));
  const result = spawnSync(program, words, { cwd: root, stdio: 'inherit', encoding: 'utf8', shell, ...options });
  if (result.status === 0) return result.stdout;
  const reason = result.error?.message ?? `exit ${result.status ?? result.signal}`;
  const output = `${result.stdout ?? ''}${result.stderr ?? ''}`;
  throw new Error(`${output}${[command, ...args].join(' ')} failed (${reason})`);
}

/** Like `run`, but returns the output, which is shown only on failure. */
export function runQuietly(command, args, options = {}) {
  return run(command, args, { stdio: ['ignore', 'pipe', 'pipe'], maxBuffer: 1 << 26, ...options });
}

/** The script behind a command of one of the project's packages, to be run with Node. */
export function packageCommand(packageName, command = packageName) {
  const folder = projectPath('node_modules', packageName);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return join(folder, typeof bin === 'string' ? bin : bin[command]);
}
