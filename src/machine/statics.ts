// Gives functions and static variables their blocks. The same program always gets the same pointers, so bytecode can
// hold them as constants.
import type { FunctionSymbol, Program, Variable } from '../lang/tree';
import { type Type, sizeOf } from '../lang/types';
import { Entry, Flag, Region } from '../memory/blocks';
import { fail } from '../memory/fault';
import { CODE_START, FIRST_BLOCK, HEAP_BYTES } from '../memory/layout';
import type { Memory } from '../memory/memory';
import { type Pointer, plus } from '../memory/pointer';

export type Statics = ReadonlyMap<Variable, Pointer>;

/** Functions are the first blocks, in the order of `program.functions`. */
export function functionPointer(index: number): Pointer {
  return { address: CODE_START + 16 * index, block: FIRST_BLOCK + index };
}

export function functionAt(program: Program, pointer: Pointer): FunctionSymbol | undefined {
  const index = pointer.block - FIRST_BLOCK;
  return pointer.address === functionPointer(index).address ? program.functions[index] : undefined;
}

export function bytesOf(variable: Variable): number {
  return sizeOf(variable.type) + (variable.extraBytes ?? 0);
}

/** A block's origin is its index in `program.functions` or `program.statics`. */
export function placeStatics(program: Program, memory: Memory): Statics {
  const { space } = memory;
  program.functions.forEach((_, index) => space.add(functionPointer(index).address, 0, Region.Function, index, 0));
  const statics = new Map<Variable, Pointer>();
  let total = 0;
  program.statics.forEach((variable, index) => {
    total += bytesOf(variable);
    if (total > 2 * HEAP_BYTES) {
      fail('limit', `with ${variable.name}, the globals take more than the 512 MB that a run may have for them`);
    }
    const region = variable.storage === 'literal' ? Region.Literal : Region.Global;
    const entry = space.place(bytesOf(variable), region, index, 0, true, Math.max(16, variable.align ?? 0));
    const pointer = { address: space.blocks.address(entry), block: space.blocks.entries[entry] };
    statics.set(variable, pointer);
    for (const part of variable.initializer ?? []) {
      if ('bytes' in part) memory.writeBytes(plus(pointer, part.offset), part.bytes);
    }
  });
  return statics;
}

function isConstant(type: Type): boolean {
  return type.isConst === true || (type.kind === 'array' && isConstant(type.element));
}

export function protectConstants(statics: Statics, { space }: Memory, except: ReadonlySet<Variable>): void {
  for (const [variable, { address, block }] of statics) {
    if (except.has(variable) || (variable.storage !== 'literal' && !isConstant(variable.type))) continue;
    space.blocks.entries[space.blocks.find(block) + Entry.Flags] |= Flag.ReadOnly;
    space.granules.protect(address, bytesOf(variable));
  }
}
