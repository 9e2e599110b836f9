import { sizeOf, typeName } from '../lang/types';
import { isNull } from '../memory/pointer';
import { branchOperations } from './branch';
import { targetOf } from './declarations';
import { graphOperations } from './graph';
import { graphWalkOperations } from './graph-walks';
import { listOperations } from './list';
import { listOrderOperations } from './list-order';
import { matrixOperations } from './matrix';
import type { Operation } from './operation';
import { poolOperations } from './pool';
import { print } from './print';
import { queueOperations } from './queue';
import { tableOperations } from './table';
import { treeOperations } from './tree';
import { vectorOperations } from './vector';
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
