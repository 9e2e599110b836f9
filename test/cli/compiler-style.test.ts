import { expect, test } from 'vitest';
import { formatFinding } from '../../src/cli/terminal/compiler-style';

const place = (line: number, column: number) => ({ file: 'list.c', line, column });

/** The lines for a finding on `marked` in `sourceLine`. */
function linesFor(sourceLine: string, marked: string, more = {}) {
  const column = sourceLine.indexOf(marked) + 1;
  const [at, end] = [place(21, column), place(21, column + marked.length)];
  const finding = {
    kind: 'k',
    severity: 'error' as const,
    message: 'what',
    at,
    end,
    sourceLine,
    notes: [],
    trail: [],
    stack: [],
  };
  return formatFinding({ ...finding, ...more }).split('\n');
}

test('headline, line, mark, notes and help, in that order', () => {
  const notes = [{ message: 'freed here, in destroy()', at: place(20, 9) }];
  expect(linesFor('        cur = cur->next;', 'cur->next', { notes, help: 'save it first' })).toEqual([
    'list.c:21:15: error: what',
    '   21 |         cur = cur->next;',
    '      |               ^~~~~~~~~',
    'list.c:20:9: note: freed here, in destroy()',
    'help: save it first',
    '',
  ]);
});

test('the mark stays under its text after tabs and wide characters', () => {
  expect(linesFor('\tputs("链表"); *p;', '*p')[2]).toBe(`      | \t${' '.repeat(14)}^~`);
});

test('text that goes on to the next line is marked to the end of this one', () => {
  expect(linesFor('free(a,  ', 'free', { end: place(22, 2) })[2]).toBe('      | ^~~~~~~');
});

test('a very long line is cut around the mark', () => {
  const [, line, mark] = linesFor(`${'a + '.repeat(5000)}*p${' + a'.repeat(5000)}`, '*p');
  expect(line.length).toBeLessThan(200);
  expect(line.indexOf('*p')).toBe(mark.indexOf('^~'));
});

test("a program's text cannot steer the terminal", () => {
  const lines = linesFor('puts("\x1b[2J"); *p;', '*p', { message: 'a\x1b[2J\nb' });
  expect(lines.join('')).not.toContain('\x1b');
  expect(lines).toHaveLength(4);
});
