// Finding, adding and removing a value in a binary search tree.
import { NULL, type Pointer, isNull } from '../../memory/pointer';
import { CycleGuard } from '../nodes/cycle-guard';
import type { Given, Key } from '../nodes/value-field';
import type { BinaryTree, Hook } from './binary-tree';

/** The links that were followed from the root. */
type Path = NonNullable<Hook>[];

/** The node that holds the key, or NULL. */
export function descend(tree: BinaryTree, key: Key, path: Path = []): Pointer {
  const { work, shape } = tree;
  const guard = new CycleGuard();
  let node = tree.root;
  while (!isNull(node)) {
    if (guard.isRepeat(node)) tree.rejectRevisit(node);
    const isWatched = work.call.step();
    tree.hold('cur', node);
    const here = shape.value.keyOf(work.memory, node);
    if (isWatched) work.call.describe(comparisonText(tree, key, here), node);
    if (key === here) return node;
    const side = key < here ? shape.left : shape.right;
    path.push({ node, side });
    node = work.get(node, side);
  }
  return NULL;
}

function comparisonText({ shape }: BinaryTree, key: Key, here: Key): string {
  const [wanted, met] = [shape.value.keyText(key), shape.value.keyText(here)];
  if (key === here) return `found ${wanted}`;
  return key < here ? `${wanted} is less than ${met}: go left` : `${wanted} is greater than ${met}: go right`;
}

/** Goes back up the path, mending heights, until a subtree is as high as it was. */
function retrace(tree: BinaryTree, path: Path, isBalanced: boolean): void {
  if (!tree.hasHeights) return;
  for (let depth = path.length - 1; depth >= 0; depth--) {
    let { node } = path[depth];
    const before = tree.height(node);
    if (isBalanced) node = tree.balance(depth > 0 ? path[depth - 1] : undefined, node);
    else tree.refreshHeight(node);
    if (tree.height(node) === before) return;
  }
}

export function insert(tree: BinaryTree, value: Given, isBalanced: boolean): boolean {
  const path: Path = [];
  if (!isNull(descend(tree, value.key, path))) return false;
  const node = tree.create(value);
  tree.setHeight(node, 1);
  tree.attach(path.at(-1), node);
  retrace(tree, path, isBalanced);
  return true;
}

/** Moves the next larger node into the place of one with two children, so that every other value keeps its node. */
function replaceWithSuccessor(tree: BinaryTree, node: Pointer, path: Path): void {
  const { work } = tree;
  const { left, right } = tree.shape;
  const guard = new CycleGuard();
  const below: Path = [];
  let successor = work.get(node, right);
  for (;;) {
    if (guard.isRepeat(successor)) tree.rejectRevisit(successor);
    const smaller = work.get(successor, left);
    const verdict = isNull(smaller) ? 'has no left child, so it is the one' : 'has a left child: go left';
    work.step(() => `look for the next value after ${tree.label(node)}: ${tree.name(successor)} ${verdict}`, successor);
    tree.hold('successor', successor);
    if (isNull(smaller)) break;
    below.push({ node: successor, side: left });
    successor = smaller;
  }
  if (below.length > 0) {
    tree.attach(below.at(-1), work.get(successor, right));
    tree.attach({ node: successor, side: right }, work.get(node, right));
  }
  tree.attach({ node: successor, side: left }, work.get(node, left));
  tree.setHeight(successor, tree.height(node));
  tree.attach(path.at(-1), successor);
  path.push({ node: successor, side: right });
  for (const hook of below) path.push(hook);
}

export function remove(tree: BinaryTree, key: Key): boolean {
  const path: Path = [];
  const node = descend(tree, key, path);
  if (isNull(node)) return false;
  const [left, right] = [tree.work.get(node, tree.shape.left), tree.work.get(node, tree.shape.right)];
  if (isNull(left) || isNull(right)) tree.attach(path.at(-1), isNull(left) ? right : left);
  else replaceWithSuccessor(tree, node, path);
  tree.free(node);
  tree.hold('cur', NULL);
  retrace(tree, path, true);
  return true;
}
