import { type Field, sizeOf } from '../../lang/types';
import { NULL, type Pointer, isNull, plus } from '../../memory/pointer';
import { type TreeShape, shapeBehind, treeShapeOf } from '../nodes/node-shape';
import { Nodes } from '../nodes/nodes';
import type { Work } from '../work';

/** Where a subtree hangs: from a field of a node, or without one from whatever holds the root. */
export type Hook = { readonly node: Pointer; readonly side: Field } | undefined;

/** The links, heights and rotations of a binary tree. */
export class BinaryTree extends Nodes<TreeShape> {
  root = NULL;
  /** While `avl()` builds with a struct that has no height field, the heights by address. */
  private looseHeights?: Map<number, number>;

  /** `isHeld` says that the call's first argument is the address of the root's pointer. */
  private constructor(
    work: Work,
    shape: TreeShape,
    private readonly isHeld: boolean,
  ) {
    super(work, shape);
  }

  static toBuild(work: Work): BinaryTree {
    return new BinaryTree(work, shapeBehind(work.call.resultType, treeShapeOf), false);
  }

  static toRead(work: Work): BinaryTree {
    const tree = new BinaryTree(work, shapeBehind(work.call.typeOf(0), treeShapeOf), false);
    tree.root = work.call.pointer(0);
    return tree;
  }

  static toChange(work: Work): BinaryTree {
    const tree = new BinaryTree(work, shapeBehind(work.call.typeOf(0), treeShapeOf), true);
    tree.root = work.memory.readPointer(work.call.pointer(0));
    return tree;
  }

  get hasHeights(): boolean {
    return this.shape.height !== undefined || this.looseHeights !== undefined;
  }

  requireHeights(): void {
    if (!this.shape.height) this.looseHeights = new Map();
  }

  opposite(side: Field): Field {
    return side === this.shape.left ? this.shape.right : this.shape.left;
  }

  /** Hangs a subtree, and tells its root about its parent where the struct has a field for that. */
  attach(hook: Hook, subtree: Pointer): void {
    const { parent } = this.shape;
    const wantsParent = parent && !isNull(subtree);
    let above = hook?.node ?? NULL;
    if (hook) this.link(hook.node, hook.side, subtree);
    else {
      // The root given may itself be a child, as in rotate_left(&root->left).
      if (wantsParent && !isNull(this.root)) above = this.work.get(this.root, parent);
      this.root = subtree;
      if (this.isHeld) this.setHolder(subtree);
      else this.hold('root', subtree);
    }
    if (wantsParent && (hook || this.isHeld || !isNull(this.work.get(subtree, parent))))
      this.link(subtree, parent, above);
  }

  height(node: Pointer): number {
    const { height } = this.shape;
    if (isNull(node)) return 0;
    if (!height) return this.looseHeights?.get(node.address) ?? 0;
    const size = sizeOf(height.type);
    return size < 4 ? this.work.memory.readInteger(plus(node, height.offset), size) : this.work.getInt(node, height);
  }

  setHeight(node: Pointer, value: number): void {
    const { height } = this.shape;
    if (height) this.work.memory.writeInteger(plus(node, height.offset), sizeOf(height.type), value);
    else this.looseHeights?.set(node.address, value);
  }

  private heightBelow(node: Pointer, side: Field): number {
    return this.height(this.work.get(node, side));
  }

  /** Brings a node's height up to date with its children's, as a step if that changes it. */
  refreshHeight(node: Pointer): void {
    if (!this.hasHeights) return;
    const height = 1 + Math.max(this.heightBelow(node, this.shape.left), this.heightBelow(node, this.shape.right));
    if (height === this.height(node)) return;
    this.work.step(() => `${this.name(node)} now has height ${height}`, node);
    this.setHeight(node, height);
  }

  /** Lifts the child on `side` into the place of `node`, and returns it. */
  rotate(hook: Hook, node: Pointer, side: Field): Pointer {
    const { parent } = this.shape;
    const other = this.opposite(side);
    const pivot = this.work.get(node, side);
    const inner = this.work.get(pivot, other);
    this.hold('cur', node);
    this.hold('pivot', pivot);
    this.attach({ node, side }, inner);
    this.link(pivot, other, node);
    this.attach(hook, pivot);
    if (parent) this.link(node, parent, pivot);
    this.refreshHeight(node);
    this.refreshHeight(pivot);
    return pivot;
  }

  /** Rotates at a node whose sides differ by two or more. Returns the root of that subtree. */
  balance(hook: Hook, node: Pointer): Pointer {
    const { left, right } = this.shape;
    const lean = this.heightBelow(node, left) - this.heightBelow(node, right);
    if (Math.abs(lean) < 2) {
      this.refreshHeight(node);
      return node;
    }
    const [heavy, light] = lean > 0 ? [left, right] : [right, left];
    const [heavyWord, lightWord] = lean > 0 ? ['left', 'right'] : ['right', 'left'];
    const child = this.work.get(node, heavy);
    const isZigzag = this.heightBelow(child, light) > this.heightBelow(child, heavy);
    this.work.step(() => {
      const first = isZigzag ? `rotate ${heavyWord} at ${this.name(child)}, then ` : '';
      return `${this.name(node)} is ${Math.abs(lean)} levels deeper on its ${heavyWord}: ${first}rotate ${lightWord}`;
    }, node);
    this.hold('cur', node);
    if (isZigzag) this.rotate({ node, side: heavy }, child, light);
    return this.rotate(hook, node, heavy);
  }

  rejectRevisit(node: Pointer): never {
    const help = 'in a tree, one link leads to each node, and none leads back up';
    return this.work.reject(`this is not a tree: its links reach ${this.name(node)} twice`, help);
  }
}
