// Every test starts the engine through these, so that a change of its interface rewrites none of them.
import { posix } from 'node:path';
import type { Run, RunRequest } from '../../src/trace/run';
import { startRun } from '../../src/trace/start';

export type Sources = string | Record<string, string | Uint8Array>;
export type RunOptions = Partial<RunRequest> & { stdin?: string };

const bytesOf = (text: string | Uint8Array) => (typeof text === 'string' ? new TextEncoder().encode(text) : text);

/** A lone source is `main.c`. Input ends after `stdin` unless `inputEnded` is false. */
export function prepare(sources: Sources, { stdin = '', ...options }: RunOptions = {}) {
  const files = new Map(Object.entries(typeof sources === 'string' ? { 'main.c': sources } : sources));
  const paths = [...files.keys()].filter((path) => /\.(c|ptr)$/.test(path));
  const read = (path: string) => {
    const text = files.get(posix.normalize(path));
    return text === undefined ? undefined : bytesOf(text);
  };
  const request = { paths, maxSteps: 5_000_000, input: bytesOf(stdin), inputEnded: true, ...options };
  return { request, host: { read, now: () => 1_700_000_000_000 } };
}

/** No step has run yet. */
export function startProgram(sources: Sources, options: RunOptions = {}): Run {
  const { request, host } = prepare(sources, options);
  return startRun(request, host);
}

export function runProgram(sources: Sources, options: RunOptions = {}): Run {
  const run = startProgram(sources, options);
  run.advance();
  return run;
}

export function runSketch(source: string, options: RunOptions = {}): Run {
  return runProgram({ 'main.ptr': source }, options);
}
