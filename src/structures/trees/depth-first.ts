import { type Pointer, isNull } from '../../memory/pointer';
import { AddressSet } from '../nodes/address-set';

export interface TreeVisitor {
  /** NULL children are passed over. */
  children(node: Pointer, depth: number): Pointer[];
  /** After all its children. */
  leave?(node: Pointer): void;
  /** A second link leads to this node; the walk does not follow it. */
  revisit(node: Pointer): void;
}

/** Walks a tree of any depth, with a stack of its own. The root has depth 1. */
export function walkDepthFirst(root: Pointer, visitor: TreeVisitor): void {
  const seen = new AddressSet();
  const path: Pointer[] = [];
  // `undefined` stands where the last node of the path is to be left.
  const waiting: (Pointer | undefined)[] = [root];
  while (waiting.length > 0) {
    const node = waiting.pop();
    if (!node) {
      const finished = path.pop() ?? root;
      visitor.leave?.(finished);
    } else if (isNull(node)) continue;
    else if (seen.add(node.address)) {
      const children = visitor.children(node, path.push(node));
      waiting.push(undefined);
      for (let index = children.length - 1; index >= 0; index--) waiting.push(children[index]);
    } else visitor.revisit(node);
  }
}
