import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isLessonFolder } from '../../src/lessons/format/header';
import { orProblem } from '../../src/lessons/lesson';
import { loadLesson } from '../../src/lessons/load';
import { verifyLesson } from '../../src/lessons/verify';
import { FORMAT_1_FOLDER, filesIn, lineOf, sampleWith } from './support';

const SAMPLE = filesIn(FORMAT_1_FOLDER);
const problemIn = (files) => orProblem(() => loadLesson(files)).problem;
const withText = (markdown) => sampleWith('lesson.md', ['Free the node.', markdown]);

test('a lesson in format 1 loads and verifies', () => {
  expect(loadLesson(SAMPLE)).toMatchObject({
    title: 'Popping at the café',
    chapter: 'Stacks',
    order: 7,
    failsWith: 'leak',
    hints: ['Who frees <code>head</code>?', 'Nobody does.'],
    explanation: '<p>Each <code>malloc</code> has its <code>free</code>.</p>\n',
    checks: [
      { name: 'check_two', title: 'Popping one of two' },
      { name: 'check_one', title: 'Popping the only node' },
      { name: 'check_untitled', title: 'check_untitled' },
    ],
  });
  expect(verifyLesson(SAMPLE)).toEqual([]);
});

describe('files as people save them', () => {
  const resaved = (save) =>
    Object.fromEntries(Object.entries(SAMPLE).map(([name, bytes]) => [name, save(String(bytes))]));

  test.each(
    Object.entries({
      CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
      CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
      'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
      'UTF-16LE': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
      'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
      'Windows-1252': (text) => Buffer.from(text, 'latin1'),
    }),
  )('%s', (_, save) => {
    expect(loadLesson(resaved(save))).toEqual(loadLesson(SAMPLE));
  });

  test.each([
    ['GBK', 'd6b8d5ebbacdc1b4b1ed', '指针和链表'],
    ['Shift-JIS', '837c83438393835e82cc97fb8f4b', 'ポインタの練習'],
  ])('%s', (_, hex, title) => {
    const encoded = Buffer.from(hex, 'hex').toString('latin1');
    const files = resaved((text) =>
      Buffer.from(text.replace('Popping at the café', encoded).replaceAll('é', 'e'), 'latin1'),
    );
    expect(loadLesson(files).title).toBe(title);
  });

  test('tabs, and no final newline', () => {
    expect(verifyLesson(resaved((text) => Buffer.from(text.replace(/^ +/gm, '\t').trimEnd())))).toEqual([]);
  });
});

describe('a malformed lesson gets its file and line', () => {
  test.each([
    ['lesson: 1', 'lesson: 2\nlater: [', 'format 2; update Pointerscope'],
    ['lesson: 1', 'lesson: one', 'expected "pointerscope-lesson: 1"'],
    ['chapter: Stacks', 'chaptre: Stacks', '"chaptre" is unknown'],
    ['chapter: Stacks', 'chapter Stacks', 'name: value'],
    ['chapter: Stacks', 'chapter:', 'has no value'],
    ['order: 7', 'order: first', 'whole number'],
    ['order: 7', 'chapter: Again', 'given twice'],
    ['fails-with: leak', 'fails-with: crash', 'takes one of wrong-result, leak'],
    ['# Popping at', 'Popping at', 'the title'],
    ['(#start)', '(#line-7)', 'names no step'],
    ['when: after line 22', 'when: later', 'names no step'],
    ['if 0: None.', 'if zero: None.', 'after "if", expected NULL'],
    ['- Who frees `head`?', 'Think.\n\n- Who?', 'expected only a list'],
    ['Each `malloc`', '```predict\n```\n', 'a prediction cannot stand'],
    ['Free the node.', '![a picture](https://example.org/a.png)', 'cannot show images'],
  ])('%s -> %j', (old, replacement, message) => {
    expect(problemIn(sampleWith('lesson.md', [old, replacement]))).toEqual({
      file: 'lesson.md',
      line: lineOf(SAMPLE['lesson.md'], old),
      message: expect.stringContaining(message),
    });
  });

  test('a missing file, a huge one, and checks with no check', () => {
    expect(problemIn({ ...SAMPLE, 'solution.c': undefined })).toMatchObject({
      file: 'solution.c',
      message: expect.stringContaining('missing'),
    });
    expect(problemIn({ ...SAMPLE, 'starter.c': new Uint8Array(300_000) }).message).toContain('at most 256 KB');
    expect(problemIn({ ...SAMPLE, 'checks.c': Buffer.from('/* void check_x(void) {} */') }).file).toBe('checks.c');
  });

  test('no damage to the text throws anything else', () => {
    const text = String(SAMPLE['lesson.md']);
    const place = fc.nat(text.length);
    const insertion = fc.constantFrom(
      '',
      '\n',
      '```',
      '---\n',
      ':',
      '"',
      '](',
      '> ',
      '\n## Hints\n',
      '\0',
      '| a |\n|-|\n',
    );
    fc.assert(
      fc.property(place, fc.nat(40), insertion, (at, length, inserted) => {
        const damaged = text.slice(0, at) + inserted + text.slice(at + length);
        const problem = problemIn({ ...SAMPLE, 'lesson.md': Buffer.from(damaged) });
        expect(problem?.line ?? 1).toBeLessThanOrEqual(damaged.split('\n').length);
      }),
      { seed: 6, numRuns: 500 },
    );
  });
});

describe('Markdown runs nothing', () => {
  test.each([
    '[x](command:workbench.action.terminal.new)',
    '[x](javascript:alert(1))',
    '[x](JaVaScRiPt&#58;alert(1))',
    '<vscode://publisher.extension/run>',
    '[x](file:///etc/passwd)',
    '[x][ref]\n\n[ref]: data:text/html,x',
  ])('%j is refused', (link) => {
    expect(problemIn(withText(link))).toMatchObject({
      line: lineOf(SAMPLE['lesson.md'], 'Free the node.'),
      message: expect.stringContaining('a link can go only to'),
    });
  });

  test("so is a command in a prediction's choice", () => {
    expect(problemIn(sampleWith('lesson.md', ['None.', '[x](command:a)'])).message).toContain('a link can go only to');
  });

  test('HTML stays text', () => {
    const { html } = loadLesson(withText('<script>a()</script> <a data-action="check" onclick="a()">x</a>')).parts.at(
      -1,
    );
    expect(html).toContain('&lt;script&gt;');
    expect(html).not.toMatch(/<script|<a/);
  });
});

test("a course's own lesson.md is not taken for one of ours, but a broken one of ours is", () => {
  const notes = Buffer.from('# Week 3\n');
  expect(isLessonFolder({ 'lesson.md': notes })).toBe(false);
  expect(isLessonFolder({ 'lesson.md': SAMPLE['lesson.md'] })).toBe(true);
  expect(isLessonFolder({ ...SAMPLE, 'lesson.md': notes })).toBe(true);
});
