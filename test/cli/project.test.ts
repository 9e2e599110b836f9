import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { spelledAs } from '../../src/cli/disk/native-paths';
import { folderWith, mainWith, pointerscope } from './support';

const LAB = {
  'lab/Makefile':
    'X := $(shell touch ran)\napp: main.c size.c\n\ttouch ran; cc -DSIZE=3 $^ -o $@\ntest: test.c size.c\n\tcc -DSIZE=4 $^',
  'lab/size.c': 'int size(void) { return SIZE; }',
  'lab/main.c': mainWith(
    'int size(void); FILE *f = fopen("data.txt", "r"); printf("%c%d", getc(f), size()); fclose(f);',
  ),
  'lab/test.c': mainWith('int size(void); printf("test %d", size());'),
  'lab/data.txt': 'x',
};

test('--project runs the program in its folder, says which files it chose, and executes nothing', () => {
  const folder = folderWith(LAB);
  expect(pointerscope(folder, ['check', '--project', 'lab', 'lab/main.c'])).toMatchObject({
    status: 0,
    stdout: 'x3',
    stderr: 'pointerscope: the program is lab/main.c lab/size.c (app in lab/Makefile)\n',
  });
  expect(pointerscope(folder, ['check', '--project', 'lab', '-DSIZE=7', 'lab/main.c']).stdout).toBe('x7');
  expect(['ran', 'lab/ran'].filter((name) => existsSync(join(folder, name)))).toEqual([]);
});

test('several programs that use the file are named, and naming one chooses it', () => {
  const folder = join(folderWith(LAB), 'lab');
  const { status, stderr } = pointerscope(folder, ['check', '--project', '.', 'size.c']);
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining('main.c, test.c') });
  expect(pointerscope(folder, ['check', '--project', '.', 'size.c', 'test.c']).stdout).toBe('test 4');
  expect(pointerscope(folder, ['check', '--project', '.', '--call', 'printf("%d", size())', 'size.c']).stdout).toBe(
    '3',
  );
});

test('a build file cannot have anything read outside the allowed folders', () => {
  const folder = folderWith({
    'outside/size.c': 'int size(void) { return 1; }',
    'outside/flags.mk': 'S = size.c',
    'lab/Makefile': 'include ../outside/flags.mk\napp:\n\tcc main.c ../outside/size.c link/size.c',
    'lab/main.c': 'int size(void); int main(void) { return size(); }',
  });
  symlinkSync(join(folder, 'outside'), join(folder, 'lab/link'));
  const { status, stderr } = pointerscope(join(folder, 'lab'), ['check', '--project', '.', 'main.c']);
  expect(status).toBe(1);
  expect(stderr).toContain('names ../outside/size.c, which cannot be read');
  expect(stderr).toContain("'size' is not defined");
});

test('a path takes the case of the file that it leads to', () => {
  expect(spelledAs('./Inc/List.h', '/home/ada/inc/list.h')).toBe('./inc/list.h');
  expect(spelledAs('link.h', '/home/ada/list.h')).toBe('link.h');
});
