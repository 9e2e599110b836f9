// What `pointerscope dap` debugs: a program on disk, run only as far as the debugger goes.
import { realpathSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, isAbsolute, resolve } from 'node:path';
import type { Debuggee } from '../../debugger/debuggee';
import { rejectionText } from '../../debugger/finding-lines';
import { type LaunchConfiguration, inputOf } from '../../debugger/launch-configuration';
import { refuse } from '../../debugger/refusal';
import type { CompileRequest } from '../../lang/environment';
import { isSketch } from '../../lang/top-level/sketch';
import type { Run } from '../../trace/run';
import { startRun } from '../../trace/start';
import { DEFAULT_MAX_STEPS } from '../limits';
import { UsageError } from '../usage-error';
import { type DiskFiles, diskFiles } from './files';
import { isWithin, toEnginePath } from './native-paths';
import { chooseProgram } from './project';
import { reasonOf } from './system-error';

/** Few enough that a pause is heard, and enough that most programs have ended by their launch. */
const STEPS_AT_ONCE = 2_000_000;

function checkSource(path: string): void {
  let isFile: boolean;
  try {
    isFile = statSync(path).isFile();
  } catch (error) {
    refuse(`Cannot read the program ${path}: ${reasonOf(error)}.`);
  }
  if (!isFile) refuse(`The program ${path} is not a file.`);
}

/** A pipe or a device might never end. */
async function regularFile(path: string): Promise<Uint8Array | undefined> {
  try {
    return statSync(path).isFile() ? await readFile(path) : undefined;
  } catch {
    return undefined;
  }
}

function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

function programAround(root: string, request: CompileRequest, files: DiskFiles): Partial<CompileRequest> {
  try {
    return chooseProgram(root, request, files).request;
  } catch (error) {
    if (error instanceof UsageError) refuse(`Cannot tell what to run: ${error.message}.`);
    throw error;
  }
}

export class DiskProgram implements Debuggee {
  run: Run | undefined;
  step = 1;
  onChange?: () => void;
  private stepsAllowed = 0;

  async launch(configuration: LaunchConfiguration): Promise<void> {
    const {
      program,
      args,
      stdin,
      call,
      cwd,
      defines,
      includeFolders = [],
      maxSteps = DEFAULT_MAX_STEPS,
    } = configuration;
    const base = resolve(cwd ?? '.');
    const [sources, folders] = [program, includeFolders].map((paths) => paths.map((path) => resolve(base, path)));
    sources.forEach(checkSource);
    const workingFolder = cwd ? base : dirname(sources[0]);
    const readInput = async (path: string): Promise<Uint8Array | undefined> =>
      (await regularFile(resolve(base, path))) ?? regularFile(resolve(workingFolder, path));
    const request = {
      paths: sources.map((path) => toEnginePath(path)),
      includeFolders: folders.map((path) => toEnginePath(path)),
      workingFolder: toEnginePath(workingFolder),
      input: stdin === undefined ? undefined : await inputOf(stdin, readInput),
      inputEnded: stdin !== undefined,
      ...{ args, call, defines, maxSteps },
    };
    const files = diskFiles([base, ...sources, ...sources.map((path) => dirname(path)), ...folders]);
    const isWhole = sources.length > 1 || isSketch(sources[0]);
    const root = isWithin(base, sources[0]) ? base : dirname(sources[0]);
    const run = startRun(isWhole ? request : { ...request, ...programAround(root, request, files) }, files);
    if (!run.program) refuse(rejectionText(run.findings()));
    run.advance(STEPS_AT_ONCE);
    this.run = run;
    this.stepsAllowed = maxSteps;
  }

  goTo(step: number): void {
    this.step = step;
  }

  async advance(): Promise<void> {
    const { run } = this;
    if (run?.isAtStepLimit) run.raiseStepLimit(run.lastStep - 1 + this.stepsAllowed);
    run?.advance(STEPS_AT_ONCE);
  }

  giveInput(text: string | undefined): void {
    if (text === undefined) this.run?.endInput();
    else this.run?.giveInput(new TextEncoder().encode(text));
    this.run?.advance(STEPS_AT_ONCE);
    this.onChange?.();
  }

  clientPath(file: string): string | undefined {
    return isAbsolute(file) ? resolve(file) : undefined;
  }

  isSameFile(file: string, clientPath: string): boolean {
    return isAbsolute(file) && realPath(file) === realPath(clientPath);
  }
}
