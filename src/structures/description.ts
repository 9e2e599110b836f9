import type { CoreDescription } from '../lang/environment';
import { isNumber } from '../lang/type-questions';
import type { Type } from '../lang/types';
import { builtIns } from './catalogue';
import { declarations } from './declarations';
import { type Misfit, listShapeOf, structName, treeShapeOf } from './nodes/node-shape';
import { CallTyper } from './signature';

const LIST_BUILDERS = ['list', 'dlist', 'ring'];
const TREE_BUILDERS = ['bst', 'avl', 'tree'];

function adapt(name: string, wanted: Type): boolean | Misfit {
  if (wanted.kind !== 'pointer') return false;
  const { target } = wanted;
  if (name === 'vector') return isNumber(target);
  const isList = LIST_BUILDERS.includes(name);
  if (target.kind !== 'record' || !(isList || TREE_BUILDERS.includes(name))) return false;
  const cannot = ({ problem, help }: Misfit): Misfit => ({ problem: `${name}() cannot build this: ${problem}`, help });
  const shape = isList ? listShapeOf(target) : treeShapeOf(target);
  if ('problem' in shape) return cannot(shape);
  if (name === 'dlist' && !('prev' in shape && shape.prev)) {
    return cannot({
      problem: `${structName(target)} has no link back`,
      help: 'use list(), or a struct with a prev field',
    });
  }
  return true;
}

export const core: CoreDescription = {
  declarations,
  operationNames: new Set(builtIns.keys()),
  signature(name, args, coreType) {
    const builtIn = builtIns.get(name);
    return builtIn ? new CallTyper(builtIn, coreType).signature(args) : { problem: `${name} is not a built-in` };
  },
  adapt,
};
