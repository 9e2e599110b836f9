// What a linked struct is a node of.
import type { RecordDefinition } from '../../lang/types';
import type { Box } from '../scene';
import type { NodeShape, Verdict } from '../shapes/shape';
import { isOnHeap, type Thing } from '../survey/memory-object';
import { recordOf } from '../survey/type-questions';
import type { Bond } from './edges';

export interface Role extends Verdict {
  shape: NodeShape;
  nodes: Thing[];
  /** One with no field is no branch: a thread, a spare slot, a lane. */
  bonds: Bond[];
  /** What a tree has in place of NULL. It is not among its nodes. */
  sentinel?: Thing;
  forms: NonNullable<Box['forms']>;
}

export type Roles = Map<RecordDefinition, Role>;

export function nodeRecord(thing: Thing): RecordDefinition | undefined {
  const { root, container } = thing;
  return isOnHeap(thing) && root.kind === 'record' && !container ? recordOf(root.base ?? root.type) : undefined;
}

export function roleOf(roles: Roles, thing: Thing): Role | undefined {
  const record = nodeRecord(thing);
  const role = record && roles.get(record);
  return role?.sentinel === thing ? undefined : role;
}
