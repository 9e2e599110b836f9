import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { findMain, findSources } from '../../../src/extension/worker/companions';
import { FetchedFiles } from '../../../src/extension/worker/fetched-files';
import { serviceFor, specFor } from './folder';

const ask = (find, files, file) => find(specFor(file), new FetchedFiles(serviceFor(files), specFor(file)));
const pathsOf = async (files, file = 'main.c') => (await ask(findSources, files, file)).paths;
const mainCalling = (body, top = '') => `${top}\nint main(void) { ${body} return 0; }\n`;

describe('companions', () => {
  test('are the files that define what is called, and what those call', async () => {
    const files = {
      'main.c': mainCalling('push();'),
      'stack.c': 'void push(void) { grow(); }',
      'memory.c': 'void grow(void) {}',
      'unused.c': 'void other(void) {}',
    };
    expect(await pathsOf(files)).toEqual(['main.c', 'stack.c', 'memory.c']);
  });

  test('are never other programs', async () => {
    const files = { 'main.c': mainCalling('push();'), 'week2.c': mainCalling('', 'void push(void) {}') };
    expect(await pathsOf(files)).toEqual(['main.c']);
  });

  test('may supply a global, or a function that is only pointed to', async () => {
    const files = {
      'main.c': mainCalling('int (*f)(void) = hook; total++;', 'extern int total;\nint hook(void);'),
      'hook.c': 'int hook(void) { return 1; }',
      'total.c': 'int total = 0;',
    };
    expect((await pathsOf(files)).sort()).toEqual(['hook.c', 'main.c', 'total.c']);
  });

  test("are not chosen for a local that has the name of another file's global", async () => {
    expect(await pathsOf({ 'main.c': mainCalling('int head = 0; head++;'), 'list.c': 'int head;' })).toEqual([
      'main.c',
    ]);
  });

  test('are chosen by their header among several versions', async () => {
    const files = {
      'main.c': mainCalling('push();', '#include "stack.h"'),
      'stack.h': 'void push(void);',
      'attempt.c': 'void push(void) {}',
      'stack.c': 'void push(void) {}',
    };
    expect(await pathsOf(files)).toEqual(['main.c', 'stack.c']);
  });

  test('replace a library function only where their header is included', async () => {
    const allocator = { 'alloc.h': '', 'alloc.c': 'void *malloc(unsigned long n) { return 0; }' };
    expect(await pathsOf({ ...allocator, 'main.c': mainCalling('malloc(1);') })).toEqual(['main.c']);
    const including = mainCalling('malloc(1);', '#include "alloc.h"');
    expect(await pathsOf({ ...allocator, 'main.c': including })).toEqual(['main.c', 'alloc.c']);
  });

  test('leave out a C file that is included', async () => {
    const files = { 'main.c': mainCalling('push();', '#include "stack.c"'), 'stack.c': 'void push(void) {}' };
    expect(await pathsOf(files)).toEqual(['main.c']);
  });

  test('are found in a project with src and include folders', async () => {
    const files = {
      'tests/main.c': mainCalling('push();', '#include "stack.h"'),
      'include/stack.h': '#include "stack.h"\nvoid push(void);',
      'src/stack.c': '#include "stack.h"\nvoid push(void) {}',
    };
    expect(await ask(findSources, files, 'tests/main.c')).toEqual({
      paths: ['tests/main.c', 'src/stack.c'],
      includeFolders: ['include'],
    });
  });

  test('are all the C files of each corpus case, with every case in one folder tree', async () => {
    const sources = readdirSync('test/corpus', { recursive: true }).filter((path) => /\.[ch]$/.test(path));
    const files = Object.fromEntries(
      sources.map((path) => [path.replaceAll('\\', '/'), readFileSync(`test/corpus/${path}`, 'utf8')]),
    );
    const mains = Object.keys(files).filter((path) => path.endsWith('/main.c'));
    expect(mains.length).toBeGreaterThanOrEqual(80);
    for (const main of mains) {
      const own = Object.keys(files).filter((path) => path.startsWith(main.slice(0, -6)) && path.endsWith('.c'));
      expect((await pathsOf(files, main)).sort()).toEqual(own.sort());
    }
  });
});

describe('the main of a file', () => {
  const files = {
    'a-test.c': mainCalling('push();'),
    'main.c': mainCalling('push();', '#include "inline.h"'),
    'inline.h': 'static int one(void) { return 1; }',
    'stack.c': 'void push(void) {}',
    'lonely.c': 'void lonely(void) {}',
  };

  test.each([
    ['stack.c', 'main.c'],
    ['inline.h', 'main.c'],
    ['a-test.c', 'a-test.c'],
    ['lonely.c', undefined],
  ])('%s is in %s', async (file, main) => expect(await ask(findMain, files, file)).toBe(main));
});
