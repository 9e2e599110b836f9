// What a linked struct is a node of.
import { recordOf } from '../../lang/type-questions';
import type { RecordDefinition } from '../../lang/types';
import type { Box } from '../scene';
import type { NodeShape, Verdict } from '../shapes/shape';
import { isOnHeap, type MemoryObject } from '../survey/memory-object';
import type { Edge } from './edges';

export interface Role extends Verdict {
  shape: NodeShape;
  nodes: MemoryObject[];
  /** One with no field is no branch: a thread, a spare slot, a lane. */
  edges: Edge[];
  /** What a tree has in place of NULL. It is not among its nodes. */
  sentinel?: MemoryObject;
  forms: NonNullable<Box['forms']>;
}

export type Roles = Map<RecordDefinition, Role>;

export function nodeRecord(object: MemoryObject): RecordDefinition | undefined {
  const { root, container } = object;
  return isOnHeap(object) && root.kind === 'record' && !container ? recordOf(root.base ?? root.type) : undefined;
}

export function roleOf(roles: Roles, object: MemoryObject): Role | undefined {
  const record = nodeRecord(object);
  const role = record && roles.get(record);
  return role?.sentinel === object ? undefined : role;
}
