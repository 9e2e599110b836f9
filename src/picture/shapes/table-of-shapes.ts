// Every shape. In each list, the first that recognizes something has it.
import { adjacencyMatrix } from './adjacency-matrix';
import { bTree } from './b-tree';
import { binaryTree } from './binary-tree';
import { doublyLinkedList } from './doubly-linked-list';
import { family } from './family';
import { graph } from './graph';
import { hashTables } from './hash-table';
import { heap } from './heap';
import { list } from './list';
import { matrices } from './matrix';
import { pools } from './pool';
import { redBlackTree } from './red-black-tree';
import type { ArrayShape, FoundShape, NodeShape } from './shape';
import { skipList } from './skip-list';
import { tree } from './tree';
import { trie } from './trie';
import { unionFind } from './union-find';

export const NODE_SHAPES: NodeShape[] = [
  trie,
  bTree,
  skipList,
  doublyLinkedList,
  family,
  list,
  redBlackTree,
  binaryTree,
  tree,
  graph,
];

export const ARRAY_SHAPES: ArrayShape[] = [heap, unionFind, adjacencyMatrix];

export const FOUND_SHAPES: FoundShape[] = [matrices, hashTables, pools];
