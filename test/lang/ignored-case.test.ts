// On Windows and macOS, a file answers to its name in any case.
import { expect, test } from 'vitest';
import { compile } from '../../src/lang/compile';
import { setUp } from './support';

const FILES = {
  'main.c': '#include "List.h"\n#include "stack.h"\nint main(void) { struct node n = { one() }; return n.value; }',
  'stack.h': '#include "LIST.H"',
  'list.h': '#pragma once\nstruct node { int value; };\nstatic int one(void) { return 1; }',
};

function pathsRead(knowsSpelling: boolean) {
  const [request, environment] = setUp(FILES);
  const read = (path) => environment.files.read(path.toLowerCase());
  const files = { read, spellingOf: knowsSpelling ? (path) => path.toLowerCase() : undefined };
  const { program, diagnostics } = compile(request, { ...environment, files });
  expect(diagnostics).toEqual([]);
  return program!.files.filter(({ isLibrary }) => !isLibrary).map(({ path }) => path);
}

test('a header that is included in two spellings is one file', () => {
  expect(pathsRead(false)).toEqual(['main.c', 'List.h', 'stack.h']);
});

test('it has the name that the file system keeps, if the host knows that', () => {
  expect(pathsRead(true)).toEqual(['main.c', 'list.h', 'stack.h']);
});

test('where case counts, two such names are two files', () => {
  const main = '#include "a.h"\n#include "A.h"\nint main(void) { return a + b; }';
  const { program } = compile(...setUp({ 'main.c': main, 'a.h': 'int a;', 'A.h': 'int b;' }));
  expect(program?.statics.map(({ name }) => name)).toEqual(['a', 'b']);
});
