import { type Pointer, isNull } from '../../memory/pointer';
import type { Procedure, Work } from '../work';
import { BinaryTree, type Hook } from './binary-tree';
import { walkDepthFirst } from './depth-first';
import { descend, insert, remove } from './search-tree';

function buildByInserting(work: Work, isBalanced: boolean): void {
  const tree = BinaryTree.toBuild(work);
  if (isBalanced) tree.requireHeights();
  const values = Array.from({ length: work.call.count }, (_, index) => tree.given(index));
  for (const value of values) insert(tree, value, isBalanced);
  work.call.returnPointer(tree.root);
}

function buildByLevels(work: Work): void {
  const { call } = work;
  const tree = BinaryTree.toBuild(work);
  const hooks: Hook[] = [undefined];
  const nodes: Pointer[] = [];
  for (let index = 0; index < call.count; index++) {
    if (!call.typeOf(index)) continue;
    if (index >= hooks.length) {
      const help = 'each value takes the next free place under an earlier one, and a _ has no places under it';
      work.reject(`${call.textOf(index)} has no parent to hang from`, help);
    }
    const node = tree.create(tree.given(index));
    tree.setHeight(node, 1);
    tree.attach(hooks[index], node);
    nodes.push(node);
    hooks.push({ node, side: tree.shape.left }, { node, side: tree.shape.right });
  }
  for (const node of nodes.reverse()) tree.refreshHeight(node);
  call.returnPointer(tree.root);
}

function walk(
  tree: BinaryTree,
  caption: (node: Pointer, depth: number) => string,
  leave?: (node: Pointer) => void,
): number {
  const { work, shape } = tree;
  let height = 0;
  walkDepthFirst(tree.root, {
    children(node, depth) {
      work.step(() => caption(node, depth), node);
      tree.hold('cur', node);
      height = Math.max(height, depth);
      return [work.get(node, shape.left), work.get(node, shape.right)];
    },
    leave,
    revisit: (node) => {
      // A node that two parents share has been freed by now, and reading it says so better.
      work.get(node, shape.left);
      tree.rejectRevisit(node);
    },
  });
  return height;
}

function rotate(work: Work, rising: 'left' | 'right'): void {
  const tree = BinaryTree.toChange(work);
  const side = tree.shape[rising];
  if (isNull(tree.root)) work.reject(`${work.holderText()} is an empty tree`);
  if (isNull(work.get(tree.root, side))) {
    work.reject(`${tree.name(tree.root)} has no ${rising} child to lift into its place`);
  }
  tree.rotate(undefined, tree.root, side);
}

function free(work: Work): void {
  const tree = BinaryTree.toChange(work);
  walk(
    tree,
    (node) => `visit ${tree.name(node)}: its children must be freed first`,
    (node) => {
      tree.hold('cur', node);
      tree.free(node);
    },
  );
}

export const treeOperations: Record<string, Procedure> = {
  bst: (work) => buildByInserting(work, false),
  avl: (work) => buildByInserting(work, true),
  tree: buildByLevels,
  tree_insert(work) {
    const tree = BinaryTree.toChange(work);
    work.call.returnInt(Number(insert(tree, tree.given(1), true)));
  },
  tree_remove(work) {
    const tree = BinaryTree.toChange(work);
    work.call.returnInt(Number(remove(tree, tree.given(1).key)));
  },
  tree_find(work) {
    const tree = BinaryTree.toRead(work);
    work.call.returnPointer(descend(tree, tree.given(1).key));
  },
  tree_height(work) {
    const tree = BinaryTree.toRead(work);
    work.call.returnInt(walk(tree, (node, depth) => `${tree.name(node)} is on level ${depth}`));
  },
  rotate_left: (work) => rotate(work, 'right'),
  rotate_right: (work) => rotate(work, 'left'),
  tree_free: (work) => work.freeThrough(() => free(work)),
};
