import fc from 'fast-check';
import { expect, test } from 'vitest';
import { holdsAgainstModel, movesOf, printed } from './support';

const values = fc.array(fc.integer({ min: 0, max: 12 }), { maxLength: 12 });
const moves = movesOf(['push', 'pop', 'append', 'insert', 'remove', 'find', 'reverse', 'sort']);
const OWN = 'typedef struct own { struct own *next, *prev; long key; char note[3]; } Own;';

test.each([
  ['Node', 'list', false],
  ['Node', 'ring', false],
  ['DNode', 'dlist', true],
  ['DNode', 'ring', true],
  ['Own', 'list', true],
  ['Own', 'ring', true],
])('a %s %s behaves as an array does', (type, builder, isDoubly) => {
  holdsAgainstModel(
    fc.tuple(values, moves),
    (script, [start, moves]) => {
      const model = [...start];
      let isRing = builder === 'ring';
      script.say(`${OWN} ${type} *h = ${builder}(${start});`);
      if (isDoubly) {
        script.say(`void check(int ring) { if (!h) return; assert(ring || !h->prev); ${type} *n = h;
        do { assert(!n->next || n->next->prev == n); n = n->next; } while (n && n != h); }`);
      }
      for (const [move, value, position] of moves) {
        isRing &&= model.length > 0;
        const [index, found] = [position % (model.length + 1), model.indexOf(value)];
        if (move === 'pop') {
          if (model.length > 0) script.say('print(list_pop(&h));', model.shift());
        } else if (move === 'remove') {
          script.say(`print(list_remove(&h, ${value}));`, found < 0 ? 0 : model.splice(found, 1).length);
        } else if (move === 'find') {
          script.say(`print(list_find(h, ${value}) == ${found < 0 ? 'NULL' : `h${'->next'.repeat(found)}`});`, 1);
        } else if (move === 'reverse' || move === 'sort') {
          script.say(`list_${move}(&h);`);
          if (move === 'sort') model.sort((a, b) => a - b);
          else model.reverse();
        } else {
          script.say(`list_${move}(&h, ${move === 'insert' ? `${index}, ` : ''}${value});`);
          model.splice({ push: 0, append: model.length, insert: index }[move], 0, value);
        }
        const text =
          model.length === 0 ? 'NULL' : [...model, ...(isRing ? [`(back to ${model[0]})`] : [])].join(' -> ');
        script.say('print(h, list_length(h));', `${text} ${model.length}`);
        if (isDoubly) script.say(`check(${Number(isRing)});`);
      }
      script.say('list_free(&h); print(h);', 'NULL');
    },
    25,
  );
});

test('a queue behaves as an array does', () => {
  holdsAgainstModel(fc.tuple(values, movesOf(['enqueue', 'dequeue'])), (script, [start, moves]) => {
    const model = [...start];
    script.say(`Queue *q = queue(${start});`);
    for (const [move, value] of moves) {
      if (move === 'dequeue' && model.length > 0) script.say('print(dequeue(q));', model.shift());
      else {
        script.say(`enqueue(q, ${value});`);
        model.push(value);
      }
      script.say(
        'print(q, q->size, q->tail ? q->tail->value : -1);',
        `${model.join(' -> ') || 'NULL'} ${model.length} ${model.at(-1) ?? -1}`,
      );
    }
    script.say('queue_free(&q); print(q);', 'NULL');
  });
});

test('sorting keeps equal values in their order', () => {
  const source = `Node *h = list(2, 1, 2, 1); Node *a = h, *b = a->next, *c = b->next, *d = c->next;
    list_sort(&h); print(h == b, b->next == d, d->next == a, a->next == c);`;
  expect(printed(source)).toEqual(['1 1 1 1']);
});

test('an operation on the rest of a doubly linked list keeps it tied to the start', () => {
  const source = `DNode *h = dlist(0, 3, 1, 2);
    list_sort(&h->next); list_reverse(&h->next); list_push(&h->next, 9); list_pop(&h->next->next);
    print(h); for (DNode *n = h; n->next; n = n->next) assert(n->next->prev == n);`;
  expect(printed(source)).toEqual(['0 -> 9 -> 2 -> 1']);
});

test('a long ring stays a ring, and so does a short one closed by hand', () => {
  const source = `Node *r = ring(0); for (int i = 0; i < 300; i++) list_push(&r, i);
    list_pop(&r); Node *n = r; for (int i = 0; i < 300; i++) n = n->next; print(n == r);
    Node *h = list(1, 2); h->next->next = h; list_push(&h, 0); print(h);`;
  expect(printed(source)).toEqual(['1', '0 -> 1 -> 2 -> (back to 0)']);
});

test('a ring that was cut open is an ordinary list', () => {
  const source = 'Node *r = ring(1, 2, 3); r->next->next->next = NULL; list_pop(&r); list_push(&r, 0); print(r);';
  expect(printed(source)).toEqual(['0 -> 2 -> 3']);
});

test('a list of 100,000 nodes is sorted, reversed and freed', () => {
  const source = `Node *h = NULL; for (int i = 0; i < 100000; i++) list_push(&h, i * 7919 % 100000);
    list_sort(&h); list_reverse(&h); print(h->value, h->next->value, list_length(h)); list_free(&h);`;
  expect(printed(source)).toEqual(['99999 99998 100000']);
});
