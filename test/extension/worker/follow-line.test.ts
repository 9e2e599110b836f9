import { expect, test } from 'vitest';
import { followLine } from '../../../src/extension/worker/steps/follow-line';

// Each letter is a line.
test.each([
  ['an edit below', 'abc', 'abcd', 2, 2],
  ['lines added above', 'abc', 'xyabc', 2, 4],
  ['a line removed above', 'abc', 'bc', 3, 2],
  ['an edit of the line itself', 'abc', 'axc', 2, 2],
  ['edits on both sides', 'abcde', 'xyabcze', 3, 5],
  ['edits around one of several equal lines', 'a}b}c', 'xy}b}z', 4, 5],
  ['its removal', 'abcd', 'ad', 3, 2],
])('follows a line through %s', (_edit, before, after, line, expected) => {
  expect(followLine([...before].join('\n'), [...after].join('\n'), line)).toBe(expected);
});

test('follows a line that was indented', () => {
  expect(followLine('a\nb\nc', 'a\nif (x) {\n  b\n}\nc', 2)).toBe(3);
});
