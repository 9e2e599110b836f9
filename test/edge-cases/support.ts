import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { TryReport } from '../../src/edge-cases/report';
import { tryEdgeCases } from '../../src/edge-cases/try';

export const PROGRAMS = join(import.meta.dirname, 'programs');

export const programText = (name: string) => readFileSync(join(PROGRAMS, `${name}.c`), 'utf8');

export function settingFor(sources: string | Record<string, string>) {
  const files: Record<string, string> = typeof sources === 'string' ? { 'main.c': sources } : sources;
  const request = { paths: Object.keys(files).filter((path) => path.endsWith('.c')), maxSteps: 5_000_000 };
  const read = (path: string) => (Object.hasOwn(files, path) ? new TextEncoder().encode(files[path]) : undefined);
  return [request, { read }] as const;
}

export function tryOn(sources: string | Record<string, string>, only?: string): TryReport {
  const search = tryEdgeCases(...settingFor(sources), only);
  for (;;) {
    const { done, value } = search.next();
    if (done) return value;
  }
}

/** One of the right programs, with a mistake put in. */
export function spoiled(name: string, right: string, wrong: string): string {
  const text = programText(name);
  if (!text.includes(right)) throw new Error(`${name}.c has no ${right}`);
  return text.replace(right, () => wrong);
}
