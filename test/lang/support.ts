import { compile } from '../../src/lang/compile';
import type { CompileRequest, Environment } from '../../src/lang/environment';
import { placeOf } from '../../src/lang/source';
import { library } from '../../src/library/description';
import { core } from '../../src/structures/description';
import { type RunOptions, type Sources, runProgram } from '../support/run';

/** A lone source is `main.c`. */
export function setUp(sources: Sources, options: Partial<CompileRequest> = {}): [CompileRequest, Environment] {
  const texts = new Map(Object.entries(typeof sources === 'string' ? { 'main.c': sources } : sources));
  const read = (path: string) => {
    const text = texts.get(path);
    return typeof text === 'string' ? new TextEncoder().encode(text) : text;
  };
  const paths = [...texts.keys()].filter((path) => /\.(c|cpp|ptr)$/.test(path));
  return [
    { paths, ...options },
    { files: { read }, library, core },
  ];
}

export function compileSources(sources: Sources, options?: Partial<CompileRequest>) {
  return compile(...setUp(sources, options));
}

/** Each diagnostic as `line:column kind: message [help]`. */
export function diagnose(sources: Sources, options?: Partial<CompileRequest>): string[] {
  return compileSources(sources, options).diagnostics.map(({ kind, message, span, help }) => {
    const { line, column } = placeOf(span);
    return `${line}:${column} ${kind}: ${message}${help ? ` [${help}]` : ''}`;
  });
}

/** What the program prints, and then a line for each finding other than a compile warning. */
export function outputOf(sources: Sources, options?: RunOptions): string {
  const { stdout, findings } = runProgram(sources, options).report();
  const serious = findings.filter(({ kind }) => kind !== 'compile-warning');
  return stdout + serious.map(({ kind, message }) => `${kind}: ${message}\n`).join('');
}

export function inMain(body: string, above = ''): string {
  return `#include <stdio.h>\n${above} int main(void) {\n${body}\n}\n`;
}
