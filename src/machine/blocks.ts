// What a block is to the program, from the origin that the machine recorded for it.
import type { Variable } from '../lang/tree';
import { type Type, arrayOf, sizeOf } from '../lang/types';
import { Entry, Region } from '../memory/blocks';
import { type Site, siteAt } from './bytecode/bytecode';
import type { MachineState } from './state';

export interface BlockOrigin {
  /** Missing for a heap block, a literal and a temporary. */
  name?: string;
  variable?: Variable;
  /** The function of a local. */
  owner?: string;
  /** A variable's type; for a heap block, one element's. */
  type?: Type;
  /** The instruction that made a heap or stack block. */
  site?: Site;
}

export function originOf({ memory, bytecode }: MachineState, entry: number): BlockOrigin {
  const { blocks } = memory.space;
  const origin = blocks.entries[entry + Entry.Origin];
  const seenAs = memory.heap.types.at(blocks.typeIndex(entry));
  switch (blocks.region(entry)) {
    case Region.Function: {
      const { name, type } = bytecode.program.functions[origin];
      return { name, type };
    }
    case Region.Global:
    case Region.Literal: {
      const variable = bytecode.program.statics[origin];
      return { name: variable.name || undefined, variable, owner: variable.owner?.name, type: variable.type };
    }
    case Region.Stack: {
      const site = siteAt(bytecode, origin);
      const { slot, expression } = site.detail;
      const variable = slot?.variable;
      const type = variable?.type ?? (expression?.type.kind === 'record' ? expression.type : seenAs);
      return { name: variable?.name || undefined, variable, owner: site.routine.symbol.name, type, site };
    }
    case Region.Library:
      return { name: memory.heap.libraryNames[origin], type: seenAs };
    case Region.Break:
      return {};
    default:
      return { type: seenAs, site: siteAt(bytecode, origin) };
  }
}

/** A variable-length array takes its length from its block; one of several dimensions is seen as flat. */
export function sizedType(type: Type | undefined, size: number): Type | undefined {
  if (type?.kind !== 'array' || !type.sizeVariable) return type;
  let { element } = type;
  while (element.kind === 'array' && sizeOf(element) === 0) element = element.element;
  return arrayOf(element, Math.floor(size / (sizeOf(element) || 1)));
}
