// The options that `check` and `draw` share, turned into a request for the engine.
import { accessSync, constants, existsSync, openSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Files } from '../lang/environment';
import { isSketch } from '../lang/top-level/sketch';
import type { RunRequest } from '../trace/run';
import { type Arguments, type OptionKinds, countOf } from './arguments';
import { diskFiles } from './disk/files';
import { toEnginePath } from './disk/native-paths';
import { chooseProgram } from './disk/project';
import { reasonOf } from './disk/system-error';
import { DEFAULT_MAX_STEPS } from './limits';
import { printable } from './terminal/printable';
import { Stream, writeError } from './terminal/streams';
import { UsageError } from './usage-error';

export const RUN_OPTIONS: OptionKinds = {
  '--project': 'value',
  '--stdin': 'value',
  '--call': 'value',
  '--max-steps': 'value',
  '--fail-alloc': 'value',
  '-I': 'value',
  '-D': 'value',
};

export interface RunOptions {
  request: RunRequest;
  files: Files;
  /** The descriptor that the program's input comes from. It is read only as far as the program asks. */
  input: number;
  failsEach: boolean;
}

export function runOptionsOf(args: Arguments): RunOptions {
  const sources = sourcesOf(args.files);
  const includeFolders = args.all('-I').map((path) => checkedFolder(path, '-I'));
  const project = args
    .all('--project')
    .slice(-1)
    .map((path) => checkedFolder(path, '--project'));
  const failing = args.value('--fail-alloc');
  const options = {
    request: {
      paths: sources.map((path) => toEnginePath(path)),
      includeFolders: includeFolders.map((path) => toEnginePath(path)),
      defines: args.all('-D').map(checkedDefine),
      call: args.value('--call'),
      args: args.programArgs,
      workingFolder: toEnginePath(project[0] ?? '.'),
      maxSteps: maxStepsOf(args.value('--max-steps')),
      failAllocation:
        failing === undefined || failing === 'each'
          ? undefined
          : countOf(failing, `--fail-alloc takes a number from 1 up, or each, not ${failing}`),
    },
    // A source may be a link to anywhere: the user named it.
    files: diskFiles(['.', ...sources, ...sources.map((path) => dirname(path)), ...includeFolders, ...project]),
    input: openInput(args.value('--stdin')),
    failsEach: failing === 'each',
  };
  if (project.length === 0 || isSketch(sources[0])) return options;
  const { request, summary } = chooseProgram(project[0], options.request, options.files);
  writeError(`pointerscope: ${printable(summary)}\n`);
  return { ...options, request: { ...options.request, ...request } };
}

function sourcesOf(files: string[]): string[] {
  if (files.length === 0) throw new UsageError('no file given; name the C files of one program, or one .ptr sketch');
  checkSource(files[0]);
  const stray = files.find((path) => !/\.(c|h|ptr)$/.test(path) && !existsSync(path));
  if (stray !== undefined) throw new UsageError(`there is no file ${stray}; the program's own arguments go after --`);
  files.slice(1).forEach(checkSource);
  // A pattern such as list.* also names headers, which the sources include themselves.
  const sources = files.filter((path) => !path.endsWith('.h'));
  return sources.length > 0 ? sources : files;
}

function checkSource(path: string): void {
  const stats = attempt(path, () => statSync(path));
  if (stats.isDirectory()) throw new UsageError(`${path} is a folder; name the files in it`);
  if (!stats.isFile()) throw new UsageError(`cannot read ${path}: it is no regular file`);
  attempt(path, () => accessSync(path, constants.R_OK));
}

function checkedFolder(path: string, option: string): string {
  if (!attempt(path, () => statSync(path)).isDirectory())
    throw new UsageError(`${option} takes a folder, and ${path} is none`);
  return path;
}

function checkedDefine(text: string): string {
  if (!/^[A-Za-z_]\w*(\(|=|$)/.test(text)) throw new UsageError(`-D takes NAME or NAME=VALUE, not ${text}`);
  return text;
}

function maxStepsOf(text: string | undefined): number {
  return text === undefined ? DEFAULT_MAX_STEPS : countOf(text, `--max-steps takes a number from 1 up, not ${text}`);
}

function openInput(path: string | undefined): number {
  if (path === undefined || path === '-') return Stream.In;
  if (attempt(path, () => statSync(path)).isDirectory()) throw new UsageError(`cannot read ${path}: it is a folder`);
  return attempt(path, () => openSync(path, 'r'));
}

function attempt<T>(path: string, look: () => T): T {
  try {
    return look();
  } catch (error) {
    throw new UsageError(`cannot read ${path}: ${reasonOf(error)}`);
  }
}
