import { expect, test } from 'vitest';
import { CallFollower } from '../../../src/extension/program/call-follower';

const fileWith = (...calls) => `${calls.map((call) => `// @visualize ${call}\n`).join('')}int f(int n) { return n; }\n`;

test.each([
  ['is edited', ['f(1)', 'f(22'], 'f(22'],
  ['changes places', ['f(2)', 'f(1)'], 'f(2)'],
  ['is removed', ['f(1)'], 'f(2)'],
])('a call whose comment %s', (_edit, calls, expected) => {
  const follower = new CallFollower();
  expect(follower.follow('f(2)', fileWith('f(1)', 'f(2)'))).toBe('f(2)');
  expect(follower.follow('f(2)', fileWith(...calls))).toBe(expected);
});

test('a call that no comment held stays', () => {
  expect(new CallFollower().follow('f(9)', fileWith('f(1)'))).toBe('f(9)');
});
