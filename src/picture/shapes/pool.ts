// A block that objects are carved from, or an array of nodes.
import { innermostElement, recordOf } from '../../lang/type-questions';
import { isStrip } from '../boxes/arrays/pool-strip';
import { selfLinksOf } from '../survey/struct-types';
import type { FoundShape } from './shape';

export const pools: FoundShape = (_, { branches }) =>
  [...branches.keys()].filter(isStrip).map((object) => {
    const element = object.root.kind === 'array' ? recordOf(innermostElement(object.root.type)) : undefined;
    const isGraph = element !== undefined && selfLinksOf(element).single.length === 0;
    return { kind: isGraph ? 'graph' : 'pool', name: isGraph ? 'Graph' : 'Pool', objects: [object] };
  });
