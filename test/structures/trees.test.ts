import fc from 'fast-check';
import { expect, test } from 'vitest';
import { holdsAgainstModel, movesOf, printed } from './support';

const OWN = 'typedef struct own { struct own *parent, *right, *left; double key; short height; } Own;';
const values = fc.array(fc.integer({ min: 0, max: 30 }), { maxLength: 25, size: 'max' });
const BALANCE = 'assert(t->height == height && abs(l - r) < 2);';
const PARENTS = 'assert(t->parent == above);';

test.each([
  ['Tree', 'bst', ''],
  ['Avl', 'avl', BALANCE],
  ['Own', 'avl', BALANCE + PARENTS],
])('a %s behaves as a sorted set does', (type, builder, invariants) => {
  const moves = movesOf(['insert', 'remove', 'remove', 'find', ...(invariants ? [] : ['left', 'right'])], 30);
  holdsAgainstModel(fc.tuple(values, moves), (script, [start, moves]) => {
    const model = new Set<number>(start);
    script.say(`${OWN} ${type} *root = ${builder}(${start});
      int check(${type} *t, ${type} *above) {
        if (!t) return 0;
        int l = check(t->left, t), r = check(t->right, t), height = 1 + (l > r ? l : r);
        ${invariants} return height;
      }`);
    for (const [move, value] of moves) {
      const isThere = model.has(value);
      if (move === 'insert') {
        script.say(`print(tree_insert(&root, ${value}));`, Number(!isThere));
        model.add(value);
      } else if (move === 'remove') script.say(`print(tree_remove(&root, ${value}));`, Number(model.delete(value)));
      else if (move === 'find') script.say(`print(tree_find(root, ${value}) != NULL);`, Number(isThere));
      else script.say(`if (root && root->${move === 'left' ? 'right' : 'left'}) rotate_${move}(&root);`);
      const inOrder = [...model].sort((a, b) => a - b).join(' ') || 'NULL';
      script.say('print(root, check(root, NULL) == tree_height(root));', `${inOrder} 1`);
    }
    script.say('tree_free(&root); print(root);', 'NULL');
  });
});

test('an n-ary tree behaves as nested arrays do', () => {
  const text = ({ value, children }) =>
    children.length > 0 ? `${value}(${children.map(text).join(' ')})` : `${value}`;
  holdsAgainstModel(fc.array(fc.nat(), { maxLength: 30, size: 'max' }), (script, choices) => {
    const nodes = [{ value: 0, children: [] as unknown[], path: 'root' }];
    script.say('Branch *root = branch(0);');
    for (const choice of choices) {
      const parent = nodes[choice % nodes.length];
      const child = { value: nodes.length, children: [], path: `${parent.path}->children[${parent.children.length}]` };
      parent.children.push(child);
      nodes.push(child);
      script.say(`branch_add(&${parent.path}, branch(${child.value})); print(root);`, text(nodes[0]));
    }
    script.say('branch_free(&root); print(root);', 'NULL');
  });
});

test('tree() fills levels, and a hole has no places under it', () => {
  const source = `Tree *t = tree(1, 2, 3, _, 4); print(t, t->left->right->value);
    Avl *a = tree(1, _, 2, 3, _, _); print(a, a->height); print(tree(_), tree());`;
  expect(printed(source)).toEqual(['2 4 1 3 4', '1 3 2 3', 'NULL NULL']);
});

test('removing a node with two children leaves every other value in its node', () => {
  const source = `Tree *t = bst(2, 1, 4, 3); Tree *three = tree_find(t, 3); tree_remove(&t, 2); print(t == three, t);`;
  expect(printed(source)).toEqual(['1 1 3 4']);
});

test('bst() keeps its shape where there are heights, and avl() balances where there are none', () => {
  const source = 'Avl *a = bst(1, 2, 3); Tree *t = avl(1, 2, 3); print(a->value, a->height, t->value, tree_height(t));';
  expect(printed(source)).toEqual(['1 3 2 2']);
});

test('a rotation below the root keeps parent links', () => {
  const source = `${OWN} Own *t = bst(1, 2, 4, 3); rotate_left(&t->right); Own *top = t->right;
    print(top->key, top->parent == t, top->left->parent == top, top->left->right->parent == top->left);`;
  expect(printed(source)).toEqual(['4 1 1 1']);
});

test('trees 200,000 levels deep are measured, printed and freed', () => {
  const source = `Tree *t = NULL; Branch *b = branch(0);
    for (int i = 0; i < 200000; i++) { Tree *n = new(Tree); n->left = t; t = n; b = branch(0, b); }
    print(tree_height(t)); print(t); print(b); tree_free(&t); branch_free(&b);`;
  const [height, tree, branches] = printed(source);
  expect([height, tree.length, branches.length]).toEqual(['200000', 399_999, 600_001]);
});
