import { expect, test } from 'vitest';
import { runProgram } from '../support/run';
import { inMain } from './native';

const program = (statements: string) => inMain(statements, '#include <cs50.h>');

test.each([
  ['printf("%i", get_int("n%i? ", 1));', 'cat\n\n 3\n3 \n1.5\n2147483647\n-12\r\n', `${'n1? '.repeat(7)}-12`],
  ['printf("%li", get_long("? "));', '4003600000000014', '? 4003600000000014'],
  ['printf("%.9f", get_float("? "));', '1e3\nnan\n.1\n', '? ? ? 0.100000001'],
  ['printf("%.9f", get_double("? "));', '0.1\n', '? 0.100000000'],
  ['printf("%c", get_char("? "));', 'no\ny\n', '? ? y'],
  ['string a = get_string("? "), b = get_string(NULL); printf("[%s][%s]", a, b);', ' a b\n\n', '? [ a b][]'],
  ['bool is_null = !get_string(""); printf("%i %i", is_null, get_int("") == INT_MAX);', '', '1 1'],
])('%s', (statements, stdin, stdout) => {
  expect(runProgram(program(statements), { stdin }).report()).toMatchObject({ stdout, findings: [] });
});

test('each prompt shows once, and before its answer is typed', () => {
  const run = runProgram(program('printf("%i", get_int("? "));'), { inputEnded: false });
  expect(run.report().stdout).toBe('? ');
  for (const line of ['x\n', '5\n']) {
    expect(run.status).toBe('waiting');
    run.giveInput(new TextEncoder().encode(line));
    run.advance();
  }
  expect(run.report()).toMatchObject({ stdout: '? ? 5', findings: [] });
});

test.each([
  ['get_string("")[3] = 0;', 'out-of-bounds'],
  ['free(get_string(""));', 'invalid-free'],
  ['while (get_int("Height: ") > 8);', 'limit'],
])('%s is reported', (statements, kind) => {
  expect(runProgram(program(statements), { stdin: 'hi\n' }).findings()).toMatchObject([{ kind }]);
});

test("a program's own get_int is not mistaken for the library's", () => {
  const own = 'int get_int(void); int main(void) { return get_int(); }';
  expect(runProgram(own).report().outcome).toBe('rejected');
  expect(runProgram(`${own} int get_int(void) { return 4; }`).report().exitCode).toBe(4);
});
