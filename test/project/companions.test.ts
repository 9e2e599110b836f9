import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { mainCalling, pathsOf, projectOf } from './support';

describe('companions', () => {
  test('are the files that define what is called, and what those call', () => {
    const files = {
      'main.c': mainCalling('push();'),
      'stack.c': 'void push(void) { grow(); }',
      'memory.c': 'void grow(void) {}',
      'unused.c': 'void other(void) {}',
    };
    expect(pathsOf(files)).toEqual(['main.c', 'stack.c', 'memory.c']);
  });

  test('are never other programs', () => {
    const files = { 'main.c': mainCalling('push();'), 'week2.c': mainCalling('', 'void push(void) {}') };
    expect(pathsOf(files)).toEqual(['main.c']);
  });

  test('may supply a global, or a function that is only pointed to', () => {
    const files = {
      'main.c': mainCalling('int (*f)(void) = hook; total++;', 'extern int total;\nint hook(void);'),
      'hook.c': 'int hook(void) { return 1; }',
      'total.c': 'int total = 0;',
    };
    expect(pathsOf(files).sort()).toEqual(['hook.c', 'main.c', 'total.c']);
  });

  test("are not chosen for a local that has the name of another file's global", () => {
    expect(pathsOf({ 'main.c': mainCalling('int head = 0; head++;'), 'list.c': 'int head;' })).toEqual(['main.c']);
  });

  test('are chosen by their header among several versions', () => {
    const files = {
      'main.c': mainCalling('push();', '#include "stack.h"'),
      'stack.h': 'void push(void);',
      'attempt.c': 'void push(void) {}',
      'stack.c': 'void push(void) {}',
    };
    expect(pathsOf(files)).toEqual(['main.c', 'stack.c']);
  });

  test('replace a library function only where their header is included', () => {
    const allocator = { 'alloc.h': '', 'alloc.c': 'void *malloc(unsigned long n) { return 0; }' };
    expect(pathsOf({ ...allocator, 'main.c': mainCalling('malloc(1);') })).toEqual(['main.c']);
    const including = mainCalling('malloc(1);', '#include "alloc.h"');
    expect(pathsOf({ ...allocator, 'main.c': including })).toEqual(['main.c', 'alloc.c']);
  });

  test('leave out a C file that is included', () => {
    const files = { 'main.c': mainCalling('push();', '#include "stack.c"'), 'stack.c': 'void push(void) {}' };
    expect(pathsOf(files)).toEqual(['main.c']);
  });

  test('are found in a project with src and include folders', () => {
    const files = {
      'tests/main.c': mainCalling('push();', '#include "stack.h"'),
      'include/stack.h': '#pragma once\n#include "stack.h"\nvoid push(void);',
      'src/stack.c': '#include "stack.h"\nvoid push(void) {}',
    };
    expect(projectOf(files).programOf('tests/main.c')).toMatchObject({
      paths: ['tests/main.c', 'src/stack.c'],
      includeFolders: ['include'],
    });
  });

  const STACK = { 'main.c': mainCalling('push();', '#include "stack.h"'), 'headers/stack.h': 'void push(void);' };
  const VERSION = '#include "stack.h"\nvoid push(void) {}';

  test.each([
    ['work/stack.c', 'far/away/stack.c'],
    ['far/away/stack.c', 'solution/stack.c'],
    ['work/stack.c', 'Old_2023/stack.c'],
    ['work/stack.c', 'stack copy.c'],
  ])('%s wins over %s', (winner, loser) => {
    expect(pathsOf({ ...STACK, [loser]: VERSION, [winner]: VERSION })).toEqual(['main.c', winner]);
  });

  test('do not come from another exercise that only has the same names', () => {
    const files = {
      'one/main.c': STACK['main.c'],
      'one/stack.h': 'void push(void);',
      'two/stack.h': '',
      'two/stack.c': VERSION,
    };
    expect(pathsOf(files, 'one/main.c')).toEqual(['one/main.c']);
  });

  test("come with a header of one's own that is named like one of the system's", () => {
    const files = {
      'main.c': mainCalling('', '#include "search.h"\n#include "stdio.h"'),
      'api/search.h': '',
      'os/stdio.h': '',
    };
    expect(projectOf(files).programOf('main.c').includeFolders).toEqual(['api']);
  });

  test('are not chosen for a parameter that is called', () => {
    const main = mainCalling('', 'typedef int Test(int); int use(Test *fits) { return fits(1); }');
    expect(pathsOf({ 'main.c': main, 'other.c': 'int fits(int n) { return n; }' })).toEqual(['main.c']);
  });

  test("may define a function with a name of the library's, or replace a weak one", () => {
    const top = 'int select(int *); __attribute__((weak)) void set_up(void) {}';
    const files = {
      'main.c': mainCalling('select(0); set_up();', top),
      'a.c': 'int select(int *a) {}',
      'b.c': 'void set_up(void) {}',
    };
    expect(pathsOf(files)).toEqual(['main.c', 'a.c', 'b.c']);
  });

  test('are found while one has a slip that stops the preprocessor', () => {
    expect(pathsOf({ ...STACK, 'stack.c': `${VERSION}\n@` })).toEqual(['main.c', 'stack.c']);
  });

  test('are sought within a limit, which is named', () => {
    const crowd = Object.fromEntries(Array.from({ length: 1100 }, (_, n) => [`f${n}/a.c`, '']));
    expect(
      projectOf({ ...crowd, 'main.c': mainCalling('push();', '#include "a.h"'), 'a.h': '' }).programOf('main.c').remark,
    ).toContain('1,000 folders');
  });

  test('are all the C files of each corpus case, with every case in one folder tree', () => {
    const sources = readdirSync('test/corpus', { recursive: true }).filter((path) => /\.[ch]$/.test(path));
    const files = Object.fromEntries(
      sources.map((path) => [path.replaceAll('\\', '/'), readFileSync(`test/corpus/${path}`, 'utf8')]),
    );
    const mains = Object.keys(files).filter((path) => path.endsWith('/main.c'));
    expect(mains.length).toBeGreaterThanOrEqual(80);
    for (const main of mains) {
      const own = Object.keys(files).filter((path) => path.startsWith(main.slice(0, -6)) && path.endsWith('.c'));
      expect(pathsOf(files, main).sort()).toEqual(own.sort());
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
    ['stack.c', ['main.c', 'a-test.c']],
    ['inline.h', ['main.c']],
    ['a-test.c', ['a-test.c']],
    ['lonely.c', []],
  ])('%s is in %s', (file, mains) => expect(projectOf(files).mainsUsing(file)).toEqual(mains));

  test('is not one that a condition leaves out, and may come from a macro', () => {
    const project = projectOf({
      'stack.c': 'void push(void) {}\n#ifdef SELF_TEST\nint main(void) {}\n#endif',
      'tests/unit.h': '#define RUN(all) int main(void) { return all(); }',
      'tests/check.c': '#include "unit.h"\n#include "../stack.h"\nint all(void) { push(); }\nRUN(all)',
      'stack.h': 'void push(void);',
    });
    expect(project.mainsUsing('stack.c')).toEqual(['tests/check.c']);
  });

  test('is in its own exercise, and takes the version that is open', () => {
    const exercise = (folder) => ({
      [`${folder}/main.c`]: mainCalling('push();', '#include "stack.h"'),
      [`${folder}/stack.h`]: 'void push(void);',
      [`${folder}/stack.c`]: '#include "stack.h"\nvoid push(void) {}',
    });
    const project = projectOf({
      ...exercise('one'),
      ...exercise('two'),
      'two/old/stack.c': '#include "../stack.h"\nvoid push(void) {}',
    });
    expect(project.mainsUsing('two/stack.c')).toEqual(['two/main.c']);
    expect(project.mainsUsing('two/old/stack.c')).toEqual(['two/main.c']);
    expect(project.programOf('two/main.c', ['two/old/stack.c']).paths).toEqual(['two/main.c', 'two/old/stack.c']);
  });
});
