import { expect, test } from 'vitest';
import { library } from '../../src/library/description';
import { headerNames } from '../../src/library/headers';
import { runProgram } from '../support/run';

test("every function of the C standard's headers is implemented", () => {
  const names =
    'stdio stdlib string strings ctype math time setjmp locale wchar wctype inttypes conio cs50 nonstandard';
  const text = names
    .split(' ')
    .map((name) => library.header(`${name}.h`))
    .join('\n');
  const functions = [...text.replace(/^(#|typedef).*/gm, '').matchAll(/(\w+)\((?!\*)/g)].map(([, name]) => name);
  expect(functions).toContain('printf');
  const lacked = functions.filter((name) => !library.isNative(name) && !library.sourceOf(name));
  expect(lacked).toEqual(['popen', 'pclose', 'realpath']);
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
  ['connect', undefined],
])('%s is declared by %s', (name, header) => {
  expect(library.headerOf(name)).toBe(header);
});

test("a product with another file's function of such a name is no use of a pointer", () => {
  const files = {
    'main.c': 'int main(void) { int n = 2; return n * wait(3); }',
    'game.c': 'int wait(int n) { return n; }',
  };
  expect(runProgram(files).report()).toMatchObject({ outcome: 'exited', exitCode: 6 });
});

test.each([
  ['pthread.h', 'pthread_t one; pthread_create(&one, 0, 0, 0);', 'threads'],
  ['arpa/inet.h', 'struct sockaddr_in to = { AF_INET, htons(80) }; connect(3, (void *)&to, sizeof to);', 'sockets'],
  ['graphics.h', 'initgraph(0, 0, "");', 'graphics'],
  ['windows.h', 'Sleep(1);', 'Windows'],
  ['unistd.h', 'return fork();', 'processes'],
  ['signal.h', 'kill(1, SIGTERM);', 'processes'],
  ['unistd.h', 'return *getcwd(0, 0);', 'folders'],
  ['unistd.h', 'alarm(1); sleep(2);', 'timer'],
])('with %s, %s stops at the call and names its area', (header, statements, area) => {
  const { outcome, findings } = runProgram(`#include <${header}>\nint main(void) { ${statements} }`).report();
  expect(outcome).toBe('faulted');
  expect(findings).toMatchObject([{ kind: 'unsupported', message: expect.stringContaining(area), at: { line: 2 } }]);
});
