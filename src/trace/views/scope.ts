// The variables of one call, for working out expressions at every step. It builds no view of the frame.
import { siteAt } from '../../machine/bytecode/bytecode';
import type { Machine } from '../../machine/machine';
import type { Activation } from '../../machine/processor';
import type { Scope } from './evaluate';
import { readValue, registerLocation } from './values';

/** A variable-length array has no length here. */
export function scopeAt(machine: Machine, { frame, pc }: Activation): Scope {
  const { visible } = siteAt(machine.bytecode, pc);
  return {
    read: (at, type, bits) => readValue(machine, at, type, bits),
    locate(variable) {
      const { type } = variable;
      const location = machine.statics.get(variable);
      if (location) return { location, type };
      let found = visible;
      while (found && found.slot.variable !== variable) found = found.outer;
      if (!found) return undefined;
      const register = frame + found.slot.register;
      const isInMemory = found.slot.home === 'memory';
      return {
        location: isInMemory ? machine.processor.pointer(register) : registerLocation(register, found.slot),
        type,
      };
    },
  };
}
