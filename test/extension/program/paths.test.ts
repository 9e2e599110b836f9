import { expect, test } from 'vitest';
import { below, folderOf, join, normalize, stemOf } from '../../../src/text/paths';

test.each([
  ['a/./b//c.c', 'a/b/c.c'],
  ['a/../../b', '../b'],
  ['lists\\node.h', 'lists/node.h'],
  ['./', '.'],
  ['/a/b/..', '/a'],
])('%s is %s', (path, normal) => expect(normalize(path)).toBe(normal));

test('takes paths apart and joins them', () => {
  expect([folderOf('a/b.c'), folderOf('b.c'), stemOf('a/b.test.c')]).toEqual(['a', '.', 'b.test']);
  expect([join('.', 'x.h'), join('a', '../x.h'), join('a', '/x.h')]).toEqual(['x.h', 'x.h', '/x.h']);
});

test.each([
  ['/home/course', 'a/../b.c', 'b.c'],
  ['/home/course', '/home/course/a/b.c', 'a/b.c'],
  ['/home/course', '/home/course', '.'],
  ['/home/course', '..data', '..data'],
  ['/', '/b.c', 'b.c'],
  ['/c:/Course', 'C:\\course\\Week 1\\b.c', 'Week 1/b.c'],
  ['C:\\Course', 'c:\\Course\\b.c', 'b.c'],
  ['/home/course', '../b.c', undefined],
  ['/home/course', 'a/../..', undefined],
  ['/home/course', '..\\b.c', undefined],
  ['/home/course', '/home/course-answers/b.c', undefined],
  ['/home/course', '/home/course/../b.c', undefined],
  ['/home/course', '/home/Course/b.c', undefined],
  ['/c:/Course', 'D:\\Course\\b.c', undefined],
])('below %s, %s is %s', (root, path, relative) => expect(below(root, path)).toBe(relative));
