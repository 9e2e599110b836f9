// What gcc cannot judge: other compilers' functions, files that stay in memory, input that comes late, and replays.
import { describe, expect, test } from 'vitest';
import { addFile, storeText } from '../../src/library/io/disk';
import { createLibraryState, copyLibraryState, writtenFiles } from '../../src/library/state';
import { startRun } from '../../src/trace/start';
import { runProgram } from '../support/run';
import { inMain } from './native';

const bytes = (text: string) => new TextEncoder().encode(text);
const texts = (files: Map<string, Uint8Array>) =>
  Object.fromEntries([...files].map(([path, content]) => [path, new TextDecoder().decode(content)]));

describe('classroom functions', () => {
  test.each([
    ['clrscr(); gotoxy(1, 1); putch(getch()); cprintf("%d", getche());', 'ab', 'a98'],
    ['textcolor(RED + BLINK); printf("%d", YELLOW);', '', '14'],
    [
      'int sum = 0; for (int i = 0; i < 6000; i++) sum += arc4random_uniform(3); printf("%d", (sum + 500) / 1000);',
      '',
      '6',
    ],
    ['while (!kbhit()); while (kbhit()) getch(); puts("done");', 'ab', 'done\n'],
    ['char s[9], c; int n; scanf_s("%s %c %d", s, sizeof s, &c, 1, &n); printf("%s%c%d", s, c, n);', 'a b 3', 'ab3'],
    ['char s[9]; int n; scanf_s("%s %d", s, &n); printf_s("%s%d", s, n);', 'a 3', 'a3'],
    ['char s[] = "aBc"; puts(strrev(s)); puts(strupr(s)); puts(strlwr(s));', '', 'cBa\nCBA\ncba\n'],
    [
      'char s[40]; puts(itoa(-12, s, 10)); puts(itoa(-1, s, 16)); printf("%d", stricmp("A", "a"));',
      '',
      '-12\nffffffff\n0',
    ],
    ['char s[5]; strcpy_s(s, 5, "ab"); strcat_s(s, 5, "cd"); puts(s);', '', 'abcd\n'],
    ['char s[4]; printf("%zu", strlcpy(s, "ab", 4)); printf("%zu", strlcat(s, "cde", 4)); puts(s);', '', '25abc\n'],
    ['FILE *f; printf("%d", fopen_s(&f, "none", "r")); printf("%d", f == NULL);', '', '21'],
    ['int n; scanf("%d", &n); __fpurge(stdin); __fpurge(stdin); putchar(getchar());', '1 rest\nx', 'x'],
    ['char s[9]; for (int i = 0; i < 4; i++) printf("%d", (int)read(0, s, 4));', 'a\nbcdef', '2410'],
    ['printf("%d %d", system("cls"), system("ls") != 0);', '', '0 1'],
  ])('%s', (statements, stdin, stdout) => {
    const report = runProgram(inMain(statements, '#include <conio.h>'), { stdin }).report();
    expect(report.findings.filter(({ kind }) => kind !== 'compile-warning')).toEqual([]);
    expect(report).toMatchObject({ outcome: 'exited', stdout });
  });
});

test.each(['typedef enum { RED = 5, BLACK } Colour;', 'int RED = 5;', '#define RED 5'])(
  "a program's own colour names win over conio.h's: %s",
  (declaration) => {
    const { exitCode, findings } = runProgram(
      `#include <conio.h>\n${declaration}\nint main(void) { return RED; }`,
    ).report();
    expect({ exitCode, lines: findings.map(({ at }) => at.line) }).toEqual({ exitCode: 5, lines: [1] });
  },
);

describe('files', () => {
  test("writes stay in memory, and leave the host's bytes alone", () => {
    const data = bytes('old');
    const source = inMain(`
      FILE *file = fopen("data.txt", "r+"); fputs("n", file); fclose(file);
      fputs("never closed", fopen("./log.txt", "w"));
      fclose(fopen("gone.txt", "w")); remove("gone.txt");
      fclose(fopen("read.txt", "r"));`);
    const run = runProgram({ 'main.c': source, 'data.txt': data, 'read.txt': 'only read' });
    expect(texts(run.writtenFiles())).toEqual({ 'data.txt': 'nld', 'log.txt': 'never closed' });
    expect(data).toEqual(bytes('old'));
  });

  test('a path may have accents', () => {
    const source = inMain('fputc(getc(fopen("café.txt", "r")), fopen("cópia.txt", "w"));');
    expect(texts(runProgram({ 'main.c': source, 'café.txt': 'x' }).writtenFiles())).toEqual({ 'cópia.txt': 'x' });
  });

  test('a file that the host refuses gives NULL and says why', () => {
    const source = inMain('if (!fopen("../elsewhere.txt", "r")) perror("fopen");');
    const read = (path: string) => (path === 'main.c' ? bytes(source) : { refused: 'it is outside the folder' });
    const run = startRun({ paths: ['main.c'], maxSteps: 100, inputEnded: true }, { read });
    run.advance();
    expect(run.report()).toMatchObject({
      stderr: 'fopen: Permission denied\n',
      findings: [{ severity: 'warning', message: expect.stringContaining('it is outside the folder') }],
    });
  });

  test('a copy of the state and its original do not share later writes', () => {
    const state = createLibraryState();
    const inode = addFile(state.disk);
    state.disk.paths.set('a', inode);
    storeText(state.disk, inode, 0, 'one');
    const copy = copyLibraryState(state);
    storeText(state.disk, inode, 0, 'O');
    storeText(copy.disk, inode, 2, 'E');
    expect([state, copy].map((each) => texts(writtenFiles(each)))).toEqual([{ a: 'One' }, { a: 'onE' }]);
  });
});

test('a copy of the state is equal, and shares no object but pointers', () => {
  const objectsIn = (value) =>
    typeof value !== 'object' || 'block' in value
      ? []
      : [value, ...(value instanceof Map ? [...value.values()] : Object.values(value)).flatMap(objectsIn)];
  const state = createLibraryState();
  state.descriptors.set(5, state.descriptors.get(0)!);
  state.descriptors.get(0)!.stall = { reads: 1, printedBefore: 0 };
  state.timers.set(0, { left: 1, interval: 0, setAtStep: 1 });
  const copy = copyLibraryState(state);
  expect(copy).toEqual(state);
  expect(objectsIn(copy).filter((each) => objectsIn(state).includes(each))).toEqual([]);
  expect(copy.descriptors.get(5)).toBe(copy.descriptors.get(0));
});

test('input that comes a byte at a time reads as it does all at once', () => {
  const source = inMain(`
    int a, b; char *word, *line = NULL, rest[9]; size_t size;
    ungetc('4', stdin);
    scanf("%d %ms %d", &a, &word, &b);
    getline(&line, &size, stdin);
    fgets(rest, sizeof rest, stdin);
    printf("%d %s %d %s%s", a, word, b, line, rest);
    free(word); free(line);`);
  const run = runProgram(source, { inputEnded: false });
  for (const byte of bytes('2 word 17 more\nend\n')) {
    expect(run.status).toBe('waiting');
    run.giveInput(Uint8Array.of(byte));
    run.advance();
  }
  expect(run.report()).toMatchObject({ stdout: '42 word 17  more\nend\n', findings: [], heap: { allocs: 2 } });
});

test("the library's own objects are not the program's allocations", () => {
  const source = inMain('int a[] = {2, 1}; qsort(a, 2, 4, (void *)strcmp); fopen("a", "w"); perror(strerror(errno));');
  expect(runProgram(source).report().heap).toMatchObject({ allocs: 0, reachableBlocks: 0 });
});

test('a pointer that is cast to an integer prints as its address, and another number as itself', () => {
  const body = 'int a, b; printf("%p %#lx %#lx %lx", &b, (long)&b, (unsigned long)&a, 0x555600000001);';
  const [pointer, cast, neighbour, number] = runProgram(inMain(body)).report().stdout.split(' ');
  expect([cast, number]).toEqual([pointer, '555600000001']);
  expect(Math.abs(Number(cast) - Number(neighbour))).toBeLessThan(64);
});

test('%p and %lx show the same address', () => {
  const { stdout } = runProgram(inMain('int a[2]; printf("%p %#lx", a, a);')).report();
  expect(stdout).toMatch(/^(0x7ffc[0-9a-f]{8}) \1$/);
});

test('sleeping moves the clock, and work moves the processor time', () => {
  const source = inMain(
    `time_t start = time(NULL); sleep(3600); printf("%ld %ld", start, time(NULL) - start);
     clock_t before = clock(); for (int i = 0; i < 1000; i++) rand(); printf(" %d", clock() > before);`,
    '#include <time.h>\n#include <unistd.h>',
  );
  expect(runProgram(source).report().stdout).toBe('1700000000 3600 1');
});

test('assert follows NDEBUG, and quotes its condition', () => {
  const source = inMain('int size = 0; assert(size > 0);', '#include <assert.h>');
  expect(runProgram(source).findings()).toMatchObject([
    { kind: 'assertion-failed', message: expect.stringContaining('size > 0') },
  ]);
  expect(runProgram(source, { defines: ['NDEBUG'] }).report()).toMatchObject({ exitCode: 0, findings: [] });
});

test('getch gives a carriage return for Enter', () => {
  const source = inMain("while (getch() != 13) putchar('*');", '#include <conio.h>');
  expect(runProgram(source, { stdin: 'abc\nd' }).report()).toMatchObject({ stdout: '***', exitCode: 0 });
});
