import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { explained } from './support';

const trailOf = (source: string, options = {}) =>
  explained(source, options).main.trail.map(({ at, message }) => `${at.line}: ${message}`);
const caseOf = (name: string) => readFileSync(new URL(`cases/${name}/main.c`, import.meta.url), 'utf8');

test.each([
  ['tail-kept-after-last-dequeue', /^32: \w+\(\) freed the \w+ holding .*, but q->tail still points at it$/],
  [
    'told-help-hides-head-by-value',
    /^12: this set add_front\(\)'s own copy of list; main\(\)'s playlist is still NULL$/,
  ],
  ['told-help-hides-shallow-copy', /^11: .*backup = draft copied the pointer and not/],
  ['told-null-from-lookup', /^14: find\(\) returned NULL for "quince"$/],
  ['told-null-from-calloc-field', /^9: calloc left t->counts NULL in tally_new\(\)/],
  ['told-pool-released-twice', /^32: rent->amount = 85000 wrote over the pointer/],
  ['told-half-overwritten-pointer', /^25: .* wrote over 4 of the 8 bytes of the pointer/],
  ['bucket-loop-includes-size', /^34: i <= t->nbuckets was true, with i = (\d+) and t->nbuckets = \1$/],
  ['insert-links-in-wrong-order', /^20: .* point at itself$/],
  ['insert-result-dropped', /^18: the result of insert\(\) was dropped, so t->right is still NULL$/],
])('%s', (name, event) => {
  expect(trailOf(caseOf(name))).toContainEqual(expect.stringMatching(event));
});

test('a recursion round a cycle names the write that closed it', () => {
  const source = `struct n { struct n *next; } a, b, c;
int length(struct n *p) { return p ? 1 + length(p->next) : 0; }
int main(void) { a.next = &b; b.next = &c;
c.next = &b;
return length(&a); }`;
  expect(explained(source).main).toMatchObject({ kind: 'stack-overflow', cause: { line: 4 } });
  expect(trailOf(source)).toEqual(['4: main() ran c.next = &b, which closed a cycle of 2 nodes']);
});

test('a failed assert and a division tell where their values came from', () => {
  const source = (use: string) =>
    `#include <assert.h>\nint count = 3;\nvoid clear(void) { count = 0; }\nint main(void) { clear(); ${use}; }`;
  for (const use of ['assert(count > 0)', 'return 6 / count'])
    expect(trailOf(source(use))).toEqual(['3: clear() set count to 0']);
});

test.each([
  [
    'int mean(int sum, int count) { return sum / count; }\nint main(void) { return mean(0, 0); }',
    '2: main() passed 0 as count',
  ],
  [
    'struct n { int key; struct n *next; };\nint main(void) { struct n a[2] = {{1, a + 1}, {2, 0}};\nreturn a[1].next->key; }',
    '2: main() set a[1].next to NULL',
  ],
  [
    'int *f(void) { int n = 1, *p = &n;\nreturn p; }\nint main(void) { return *f(); }',
    '2: f() returned a pointer to n',
  ],
])('an event names the very value that failed: %#', (source, event) => {
  expect(trailOf(source)).toContain(event);
});

test('a NULL that was copied from a global is followed through the copy, whatever the global held later', () => {
  const source = `struct n { struct n *next; } one, *head;
int main(void) { one.next = head;
head = &one;
head = head->next;
head = head->next; }`;
  expect(trailOf(source)).toEqual([
    '1: head starts as NULL',
    '2: main() set one.next to head, which was NULL',
    '4: main() set head to head->next, which was NULL',
  ]);
});

test('what lies before the recorded steps is left out, and the block still has its places', () => {
  const source = `#include <stdlib.h>\nint main(void) {\nint *p = malloc(4);\nfree(p);\nfor (int i = 0; i < 50000; i++) rand();\nreturn *p; }`;
  expect(explained(source).main.trail.map(({ at }) => at.line)).toEqual([3, 4]);
});

test('a sketch gets a trail too', () => {
  const { main } = explained({
    'main.ptr': 'Node *head = list(1, 2);\nNode *second = head->next;\nfree(second);\nhead->next->value = 3;',
  });
  expect(main.trail.at(-1)).toMatchObject({
    at: { line: 3 },
    message: expect.stringContaining('freed the Node holding 2'),
  });
});

test('a scanf that read nothing is the cause of an unset value, and a first value is no fix for that', () => {
  const { main } = explained('#include <stdio.h>\nint main(void) { int n;\nscanf("%d", &n);\nreturn n++ > 0; }');
  expect(main).toMatchObject({ cause: { line: 3 }, fixes: [] });
});
