import { expect, test } from 'vitest';
import { readableText } from '../../../src/extension/panel/readable-text';

test('shows text as it is', () => {
  expect(readableText(new TextEncoder().encode('café\n'))).toBe('café\n');
});

test('shows binary data in hexadecimal', () => {
  expect(readableText(Uint8Array.of(65, 0, 255))).toMatch(/^00000000 {2}41 00 ff +A\.\.\n$/);
});
