import { describe, expect, test } from 'vitest';
import { judge } from '../../src/lessons/judge';
import { runCheck } from '../../src/lessons/judging/harness';
import { loadLesson } from '../../src/lessons/load';
import { FORMAT_1_FOLDER, edited, filesIn } from './support';

const lesson = loadLesson(filesIn(FORMAT_1_FOLDER));
const solutionWith = (...edits) => judge(lesson, edited(lesson.solution, ...edits));
const firstFailure = ({ rejection, checks }) => rejection ?? checks.find(({ failure }) => failure)?.failure;

describe("the learner's main makes no difference", () => {
  test.each([
    ['never ends', 'for (;;);'],
    ['crashes', '*(int *)0 = 1;'],
    ['leaks', 'return !malloc(1);'],
  ])('when it %s', (_, statement) => {
    expect(solutionWith(['int main(void) {', `int main(void) { ${statement}`]).passed).toBe(true);
  });
});

test('static functions, new fields and a learner’s own names are all fine', () => {
  const verdict = solutionWith(
    ['Node *pop(', 'static int list, text, length;\nstatic Node *pop('],
    ['{ int value;', '{ double weight; struct Node *other; int value;'],
  );
  expect(verdict.passed).toBe(true);
});

test('a failure names the step where it went wrong', () => {
  const attempt = edited(lesson.solution, ['return rest;', 'return head->next;']);
  const { kind, step } = firstFailure(judge(lesson, attempt));
  expect(kind).toBe('use-after-free');
  expect(runCheck(attempt, lesson.checksSource, 'check_two').snapshotAt(step).source).toContain('return head->next');
});

test.each([
  [
    'exits early',
    [['free(head);', 'free(head); if (!rest) exit(0);']],
    'wrong-result',
    'ended before the check was done',
  ],
  [
    'hides blocks in a global',
    [['free(head);', 'static Node *bin; head->next = bin; bin = head;']],
    'leak',
    '2 blocks',
  ],
  ['never ends', [['free(head);', 'while (head);']], 'endless-loop', 'head stays true'],
  [
    'runs too long',
    [['free(head);', 'for (unsigned n = 0; n != 1; n += 2);']],
    'limit',
    'still running after 1 million steps',
  ],
  ['recurses without end', [['printf("popped', 'pop(head); printf("popped']], 'stack-overflow', 'stack overflow'],
  [
    'waits for input',
    [['free(head);', 'free(head); while (getchar() != 10);']],
    'endless-loop',
    'at the end of its input',
  ],
  [
    'prints something else',
    [['popped %d', 'took %d']],
    'wrong-result',
    'should be "popped 2\\n", but it is "took 2\\n"',
  ],
  [
    'defines the expectations away',
    [
      ['popped %d', 'took %d'],
      ['int main', '#define expecting_output(x) ignored(x)\n#define expect_output(x)\nint main'],
    ],
    'wrong-result',
    'the output should be',
  ],
])('an attempt that %s fails', (_, edits, kind, message) => {
  expect(firstFailure(solutionWith(...edits))).toMatchObject({ kind, message: expect.stringContaining(message) });
});

test('a compile error is reported once, at its place', () => {
  expect(solutionWith(['free(head);', 'free(head)'])).toMatchObject({
    passed: false,
    checks: [],
    rejection: { kind: 'compile-error', at: { file: 'program.c', line: 16 } },
  });
});

test.each([
  ['a brace left open', edited(lesson.solution, ['0 : 1;\n}', '0 : 1;'])],
  ['a binary file', new Uint8Array(500).fill(1)],
])('%s is not blamed on the checks', (_, attempt) => {
  const { at, help } = judge(lesson, attempt).rejection;
  expect(at.file).toBe('program.c');
  expect(help ?? '').not.toContain('keep their names');
});

test.each([
  ['a renamed function', lesson.solution.replaceAll('pop(', 'take(')],
  ['an empty file', ''],
  ['another kind of parameter', edited(lesson.solution, ['pop(Node *head) {', 'pop(Node **at) { Node *head = *at;'])],
])('%s is told to keep the interface', (_, attempt) => {
  expect(firstFailure(judge(lesson, attempt)).help).toContain('keep their names, parameters and results');
});

describe('expectations say what they found', () => {
  const TYPES = `#include <stdlib.h>
    typedef struct N { int v; struct N *a, *b; } N;
    N *n(int v, N *a, N *b) { N *p = malloc(sizeof *p); *p = (N){v, a, b}; return p; }`;
  const messageOf = (body) => {
    const checks = { checks: [{ name: 'check_it', title: '' }], checksSource: `void check_it(void) { ${body} }` };
    return firstFailure(judge(checks, TYPES))?.message;
  };

  test.each([
    ['expect(1 > 2, "one should be more");', 'one should be more'],
    ['N *p = malloc(8); expect_block_size(p, 24);', 'the block of p should be 24 bytes, but it is 8'],
    ['expect_block_size(NULL, 4);', 'the block of NULL should be 4 bytes, but it is not allocated'],
    ['expect_int(1 + 1, 3);', '1 + 1 should be 3, but it is 2'],
    ['char *s = "ab"; expect_string(s, "abc");', 's should be "abc", but it is "ab"'],
    ['char *s = 0; expect_string(s, "");', 's should be "", but it is NULL'],
    ['char s[2] = "ab"; expect_string(s, "ab");', `s should be "ab", but it has no '\\0' after its characters`],
    ['char *s = calloc(1, 1); free(s); expect_string(s, "");', 's should be "", but it points to freed memory'],
    ['N *p = n(1, n(2, 0, 0), 0); expect_list(p, v, a, "2->1");', 'p should be 2->1, but it is 1 -> 2'],
    ['N *p = n(1, 0, 0); expect_list(p, v, a, "NULL");', 'p should be NULL, but it is 1'],
    ['N *p = n(1, 0, 0); p->a = p; expect_list(p, v, a, "1");', 'p should be 1, but it is 1 -> (back to 1)'],
    [
      'N *p = n(1, n(2, 0, 0), 0); free(p->a); expect_list(p, v, a, "1");',
      'p should be 1, but it is 1 -> (a freed node)',
    ],
    ['N *p = malloc(sizeof *p); expect_list(p, v, a, "1");', 'p should be 1, but it is ? -> (an unset pointer)'],
    [
      'N *p = n(2, 0, n(3, 0, 0)); expect_tree(p, v, a, b, "2(3, NULL)");',
      'p should be 2(3, NULL), but it is 2(NULL, 3)',
    ],
    [
      'N l = {1}, p = {2, &l, &l}; expect_tree(&p, v, a, b, "2(1, 1)");',
      '&p should be 2(1, 1), but it is 2(1, (back to 1))',
    ],
    ['N l = {1}, p = {2, &l}; expect_list(&p, v, a, "2->1"); expect_tree(&p, v, a, b, "2 (1,NULL)");', undefined],
  ])('%s', (body, message) => {
    expect(messageOf(body)).toBe(message);
  });
});
