import { expect, test } from 'vitest';
import { library } from '../../../src/machine/library/description';
import { headerNames, namesDeclaredIn } from '../../../src/machine/library/headers';
import { runProgram } from '../../support/run';

const allText = headerNames.map((name) => library.header(name)).join('\n');

test('every function that a header declares is implemented', () => {
  const declarations = allText.replace(/^(#|typedef).*/gm, '');
  const functions = [...declarations.matchAll(/(\w+)\((?!\*)/g)].map(([, name]) => name);
  expect(functions).toContain('printf');
  expect(functions.filter((name) => !library.isNative(name) && !library.sourceOf(name))).toEqual([]);
});

test('nothing is both declared and called unsupported', () => {
  const names = [...headerNames, ...headerNames.flatMap(namesDeclaredIn)];
  expect(names.filter((name) => library.unsupportedFeature(name))).toEqual([]);
});

test.each([
  ['alone', headerNames.map((name) => [name])],
  ['together and twice', [[...headerNames, ...headerNames.toReversed()]]],
])('headers compile cleanly %s', (_, groups) => {
  for (const group of groups) {
    const source = `${group.map((name) => `#include <${name}>\n`).join('')}int main(void) { return 7; }`;
    const { exitCode, findings } = runProgram(source).report();
    const complaints = findings
      .map(({ message }) => message)
      .filter((text) => !text.includes('not part of standard C'));
    expect({ exitCode, complaints }, group[0]).toEqual({ exitCode: 7, complaints: [] });
  }
});

test.each([
  ['malloc', 'stdlib.h'],
  ['printf', 'stdio.h'],
  ['FILE', 'stdio.h'],
  ['NULL', 'stddef.h'],
  ['bool', 'stdbool.h'],
  ['uint8_t', 'stdint.h'],
  ['jmp_buf', 'setjmp.h'],
  ['time_t', 'time.h'],
  ['sqrtf', 'math.h'],
  ['INT_MAX', 'limits.h'],
  ['getch', 'conio.h'],
  ['strrev', 'nonstandard.h'],
  ['constructor', undefined],
  ['quot', undefined],
])('%s is declared by %s', (name, header) => {
  expect(library.headerOf(name)).toBe(header);
});

test("a product with another file's function of such a name is no use of a pointer", () => {
  const files = {
    'main.c': 'int main(void) { int n = 2; return n * kill(3); }',
    'game.c': 'int kill(int n) { return n; }',
  };
  expect(runProgram(files).report()).toMatchObject({ outcome: 'exited', exitCode: 6 });
});

test.each([
  ['#include <pthread.h>\nint main(void) {}', 'threads'],
  ['#include <netinet/in.h>\nint main(void) {}', 'sockets'],
  ['#include <graphics.h>\nint main(void) {}', 'graphics'],
  ['#include <windows.h>\nint main(void) {}', 'Windows'],
  ['#include <unistd.h>\n#include <sys/wait.h>\nint main(void) { return fork(); }', 'processes'],
  ['#include <unistd.h>\nint main(void) { return getcwd(0, 0)[0]; }', 'folders'],
  ['#include <unistd.h>\nint main(void) { return *getcwd(0, 0); }', 'folders'],
])('%j is refused by its area', (source, area) => {
  const { outcome, findings } = runProgram(source).report();
  expect(outcome).toBe('rejected');
  expect(findings.at(-1)).toMatchObject({ kind: 'unsupported', message: expect.stringContaining(area) });
});
