import { sizeOf, typeName } from '../lang/types';
import { isNull } from '../memory/pointer';
import { matrixOperations } from './containers/matrix';
import { poolOperations } from './containers/pool';
import { tableOperations } from './containers/table';
import { vectorOperations } from './containers/vector';
import { targetOf } from './declarations';
import { graphOperations } from './graphs/graph';
import { graphWalkOperations } from './graphs/graph-walks';
import { listOperations } from './lists/list';
import { listOrderOperations } from './lists/list-order';
import { queueOperations } from './lists/queue';
import type { Operation } from './operation';
import { print } from './printing/print';
import { branchOperations } from './trees/branch';
import { treeOperations } from './trees/tree';
import { type Procedure, Work } from './work';

/** This allocation is the program's own request, so it may fail as `calloc` may. */
function allocateNew(work: Work): void {
  const { heap } = work.memory;
  const type = targetOf(work.call.resultType);
  work.step(() => `allocate a zeroed ${typeName(type)}`);
  const block = heap.allocate(sizeOf(type), true);
  if (!isNull(block)) heap.noteType(block, type);
  work.call.returnPointer(block);
}

const procedures: Record<string, Procedure> = {
  ...listOperations,
  ...listOrderOperations,
  ...queueOperations,
  ...treeOperations,
  ...branchOperations,
  ...graphOperations,
  ...graphWalkOperations,
  ...tableOperations,
  ...matrixOperations,
  ...vectorOperations,
  ...poolOperations,
  new: allocateNew,
  print,
};

const operations = new Map<string, Operation>(
  Object.entries(procedures).map(([name, procedure]) => [name, (call) => procedure(new Work(name, call))]),
);

export function findOperation(name: string): Operation | undefined {
  return operations.get(name);
}
