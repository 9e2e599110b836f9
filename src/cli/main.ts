// The entry of dist/cli.js. Each command is a bundle of its own, loaded only when it is called.
import { join } from 'node:path';
import { version } from '../../package.json';
import { ExitCode } from './exit-code';
import { HELP } from './help';
import { CommandBundle } from './start-up/command-bundle';
import { printable } from './terminal/printable';
import { writeError, writeOut } from './terminal/streams';
import { UsageError, isUsageError } from './usage-error';

const COMMANDS = ['check', 'draw', 'try', 'dap', 'lesson'];

async function main(args: string[]): Promise<number> {
  const [name, ...rest] = args;
  const ownArgs = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  if (name === 'help' || ownArgs.includes('--help') || ownArgs.includes('-h')) return print(HELP);
  if (ownArgs.includes('--version')) return print(`${version}\n`);
  if (!COMMANDS.includes(name)) throw new UsageError(noSuchCommand(ownArgs));
  return new CommandBundle(join(__dirname, 'commands', `${name}.js`)).load().run(rest);
}

function print(text: string): number {
  writeOut(text);
  return ExitCode.Clean;
}

function noSuchCommand(words: string[]): string {
  const [name] = words;
  const choice = 'the commands are check, draw, try, dap and lesson (see pointerscope --help)';
  if (name === undefined) return `no command given; ${choice}`;
  const command = words.find((word) => COMMANDS.includes(word));
  if (name.startsWith('-') ? command : /\.(c|ptr)$/.test(name)) {
    const others = words.filter((word) => word !== command);
    return `the command comes first: pointerscope ${command ?? 'check'} ${others.join(' ')}`;
  }
  return `unknown command ${name}; ${choice}`;
}

function explain(error: unknown): number {
  if (isUsageError(error)) {
    writeError(`pointerscope: ${printable(error.message)}\n`);
    return ExitCode.WrongCall;
  }
  const details = error instanceof Error ? (process.env.POINTERSCOPE_DEBUG ? error.stack : error.message) : error;
  writeError(`pointerscope: internal error, which is no fault of your program: ${details}\n`);
  return ExitCode.InternalError;
}

function end(code: number): void {
  process.exitCode = code;
  // All of check's output is written by now, except to a Windows console. Tidying up would take 4% of a small run.
  if (process.argv[2] === 'check' && process.platform !== 'win32') process.exit();
}

void main(process.argv.slice(2)).catch(explain).then(end);
