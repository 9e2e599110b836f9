import { expect, test } from 'vitest';
import { Illustrator } from '../../src/picture/illustrator';
import { runSketch } from '../support/run';
import { LIST, scenesOf, started } from './support';

function captionAfter(setUp: string, statement: string) {
  const helpers = `${LIST} int twice(int n) {\nreturn 2 * n; }`;
  const { illustrator, stepAt } = started(`${helpers}\nint main(void) { ${setUp}\n${statement} // watch\nexit(0); }`);
  return illustrator.sceneAt(stepAt('watch') + 1).caption.text;
}

test.each([
  ['int n = 1;', 'n += 2;', 'n is now 3; it was 1.'],
  ['Node *h = count_to(2); int key = 56;', 'if (key < h->value) h = 0;', 'key (56) < h->value (1) is false.'],
  ['Node *h = NULL;', 'if (h && h->value) h = 0;', 'h (NULL) && h->value is false.'],
  ['Node *h = count_to(2);', 'if (h->next != NULL) h = h;', 'h->next (→ 2) != NULL is true.'],
  ['char s[] = "ab"; int i = 2;', 'if (i < strlen(s)) i = 0;', 'i (2) < strlen(s) is false.'],
  ['int i = 2, j = 3;', 'if (i < j++) i = 0;', 'j is now 4; i < j++ is true.'],
  ['int n = 3;', 'if ((n + 1) % 4 == 0) n = 0;', '(n + 1) % 4 (= 0) == 0 is true.'],
  ['Node *h = NULL;', 'if (!h) h = 0;', '!h (h is NULL) is true.'],
  ['int n = 3;\n#define empty() (n == 0)', 'if (empty() || n < 2) n = 0;', 'empty() || n (3) < 2 is false.'],
  ['int n = 4;', 'switch (n) { default: n = 0; }', 'n is 4.'],
  ['int n = 1;', 'n *= 1;', 'n is still 1.'],
  ['', 'Node *n = malloc(sizeof *n);', 'n now points at a new Node.'],
  ['', 'int *a = calloc(8, sizeof *a);', 'a now points at a new array of 8 ints.'],
  [
    'Node *h = count_to(3), *k = h->next;',
    'h->next = k->next;',
    'h->next now points at the Node holding 3; it pointed at the Node holding 2.',
  ],
  [
    'Node *h = count_to(1); Node **link = NULL;',
    'link = &h->next;',
    'link now points at the next field of the Node holding 1; it was NULL.',
  ],
  ['int a[4];', 'int *p = a + 2;', 'p now points at a[2].'],
  ['Node *h = count_to(1);', 'free(h);', 'the Node holding 1 is freed.'],
  [
    'Node *h = count_to(3);',
    'h->next = NULL;',
    'h->next is now NULL; it pointed at the Node holding 2; 2 blocks are now lost.',
  ],
  ['int n = 1;', 'if (n > 2) n = 0;', 'n (1) > 2 is false.'],
  ['', 'twice(4);', 'calls twice().'],
  ['', 'printf("%d\\n", 5);', 'prints "5\\n".'],
  ['char *s = malloc(6);', 'strcpy(s, "Ana");', 'the block of 6 bytes now holds "Ana".'],
  ['struct { int id; char name[8]; } pet;', 'strcpy(pet.name, "Rex");', 'pet.name now holds "Rex".'],
  ['char *s = malloc(9); strcpy(s, "ab");', 'strcpy(s + 3, "cd");', 'the block of 9 bytes now holds "cd" at byte 3.'],
  ['int a[2];', 'sscanf("7", "%d", &a[1]);', 'a[1] is now 7.'],
  ['int a[4];', 'memset(a, 0, sizeof a);', '16 bytes are written to a.'],
  ['char word[8];', 'strcpy(word, "pear");', 'word now holds "pear".'],
  ['struct { unsigned low : 3, high : 3; } b = { 1, 1 };', 'b.high = 2;', 'b.high is now 2; it was 1.'],
])('%s %s', (setUp, statement, caption) => {
  expect(captionAfter(setUp, statement)).toBe(caption);
});

test('a return names its value and where that goes', () => {
  const { illustrator, stepAt } = started(
    'int twice(int n) {\nreturn 2 * n; // watch\n}\nint main(void) { int x = twice(4); exit(x); }',
  );
  expect(illustrator.sceneAt(stepAt('watch') + 1).caption).toMatchObject({
    text: 'twice() returns 8; x is now 8.',
    source: 'return 2 * n;',
  });
});

test('an operation of the core speaks for itself', () => {
  const run = runSketch('Tree *t = bst(50);\ntree_insert(&t, 30);');
  expect(scenesOf(run).map(({ caption }) => caption.text)).toContain('30 is less than 50: go left.');
  expect(new Illustrator(run).sceneAt(1).caption).toEqual({ text: 'Nothing has run yet.' });
});
