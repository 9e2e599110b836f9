import { posix, win32 } from 'node:path';
import { expect, test } from 'vitest';
import { Arguments } from '../../src/cli/arguments';
import { DRAW_OPTIONS, drawOptionsOf } from '../../src/cli/commands/draw-options';
import { isWithin, toEnginePath } from '../../src/cli/disk/native-paths';

test('backslashes become slashes on Windows alone', () => {
  expect(toEnginePath('C:\\Users\\Zoë\\lab 1\\main.c', win32)).toBe('C:/Users/Zoë/lab 1/main.c');
  expect(toEnginePath('odd\\name.c', posix)).toBe('odd\\name.c');
});

test.each([
  ['C:\\lab', 'C:/lab/list.h', true],
  ['C:\\Lab', 'c:\\lab\\sub\\list.h', true],
  ['C:\\lab', 'C:\\lab\\..data\\list.h', true],
  ['C:\\lab', 'C:\\lab2\\list.h', false],
  ['C:\\lab', 'C:\\lab\\..\\list.h', false],
  ['C:\\lab', 'D:\\lab\\list.h', false],
  ['C:\\lab', '\\\\server\\lab\\list.h', false],
])('on Windows, %s holds %s: %s', (folder, path, expected) => {
  expect(isWithin(folder, path, win32)).toBe(expected);
});

test('elsewhere, case matters and a shared prefix is not enough', () => {
  const paths = ['/lab/a.h', '/lab', '/Lab/a.h', '/lab2/a.h'];
  expect(paths.map((path) => isWithin('/lab', path, posix))).toEqual([true, true, false, false]);
});

test('--line takes a file with a drive letter', () => {
  const { moment } = drawOptionsOf(new Arguments('draw', ['--line', 'C:/lab/main.c:12'], DRAW_OPTIONS));
  expect(moment).toEqual({ kind: 'line', file: 'C:/lab/main.c', line: 12 });
});
