import { expect, test } from 'vitest';
import { openingStep } from '../../src/picture/opening';
import { LIST, started } from './support';

const DESTROY = `${LIST} void destroy(Node *n) { if (n) { destroy(n->next); free(n); } }`;

test.each([
  [
    'before the call that frees all',
    `${DESTROY} int main(void) { Node *head = count_to(6);\ndestroy(head); // open\n}`,
  ],
  [
    'before the loop that frees all',
    `${LIST} int main(void) { Node *head = count_to(6);\nwhile (head) { // open\nNode *n = head;\nhead = n->next;\nfree(n);\n}\n}`,
  ],
  [
    'while main still holds what it never frees',
    `${LIST} int main(void) { Node *head = count_to(6);\nreturn 0; // open\n}`,
  ],
  [
    'just after a leak',
    `${LIST} int main(void) { Node *head = count_to(6);\nhead->next = NULL;\nputs(""); // open\nreturn 0; }`,
  ],
  ['at a fault', `${LIST} int main(void) { Node *head = NULL;\nhead->value = 1; // open\n}`],
  [
    'while the array of a call is alive',
    'void fill(void) { int a[3];\nfor (int i = 0; i < 3; i++) a[i] = i;\n} // open\nint main(void) { fill(); return 0; }',
  ],
  [
    'when a stack is at its highest',
    'int s[4], top; int main(void) {\ns[top++] = 1;\ns[top++] = 2;\ntop--; // open\ntop--;\nreturn 0; }',
  ],
])('a run opens %s', (_, source) => {
  const { run, stepAt } = started(source);
  expect(openingStep(run)).toBe(stepAt('open'));
});
