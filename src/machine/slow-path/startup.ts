// What happens between the statics' initializers and `main`.
import { CHAR, pointerTo } from '../../lang/types';
import type { Memory } from '../../memory/memory';
import { NULL, type Pointer, plus } from '../../memory/pointer';
import type { MachineState } from '../state';
import { protectConstants } from '../statics';

export function begin(machine: MachineState, firstArgument: number, parameterCount: number): void {
  const { memory, processor, launch } = machine;
  protectConstants(machine.statics, memory, machine.bytecode.topLevelVariables);
  processor.setLong(firstArgument, launch.argv.length);
  processor.setPointer(firstArgument + 2, parameterCount > 1 ? stringList(memory, launch.argv, 'argv') : NULL);
  processor.setPointer(firstArgument + 4, parameterCount > 2 ? stringList(memory, [], 'envp') : NULL);
}

function stringList(memory: Memory, strings: string[], name: string): Pointer {
  const list = memory.heap.allocateForLibrary(8 * (strings.length + 1), name);
  memory.heap.noteType(list, pointerTo(CHAR));
  strings.forEach((text, index) => {
    const bytes = new TextEncoder().encode(text);
    const string = memory.heap.allocateForLibrary(bytes.length + 1, `${name}[${index}]`);
    memory.heap.noteType(string, CHAR);
    memory.writeBytes(string, bytes);
    memory.writePointer(plus(list, 8 * index), string);
  });
  return list;
}
