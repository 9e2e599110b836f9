import { type Pointer, isNull } from '../memory/pointer';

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
  const seen = new Set<number>();
  const stack: { node: Pointer; waiting: Pointer[] }[] = [];
  const enter = (node: Pointer): void => {
    if (isNull(node)) return;
    if (seen.has(node.address)) return visitor.revisit(node);
    seen.add(node.address);
    stack.push({ node, waiting: visitor.children(node, stack.length + 1).reverse() });
  };
  enter(root);
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const child = top.waiting.pop();
    if (child) enter(child);
    else {
      stack.pop();
      visitor.leave?.(top.node);
    }
  }
}
