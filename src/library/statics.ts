// The objects that the library owns and hands out pointers to.
import type { Pointer } from '../memory/pointer';
import { ERRORS, type ErrorName } from './error-numbers';
import type { NativeCall } from './native';

/** `name` is what the picture calls it. It starts zeroed, unless `initialize` fills it. */
export function staticObject(
  call: NativeCall,
  name: string,
  size: number,
  initialize?: (at: Pointer) => void,
): Pointer {
  let object = call.state.statics.get(name);
  if (!object) {
    object = call.memory.heap.allocateForLibrary(size, name);
    call.state.statics.set(name, object);
    initialize?.(object);
  }
  return object;
}

export function staticString(call: NativeCall, text: string): Pointer {
  return staticObject(call, `the library's string "${text}"`, text.length + 1, (at) =>
    call.memory.writeString(at, text),
  );
}

export function errnoAddress(call: NativeCall): Pointer {
  return staticObject(call, 'errno', 4);
}

export function readErrno(call: NativeCall): number {
  return call.memory.readInteger(errnoAddress(call), 4);
}

/** Returns -1, which is how most functions report the failure. */
export function setErrno(call: NativeCall, error: ErrorName): -1 {
  call.memory.writeInteger(errnoAddress(call), 4, ERRORS[error][0]);
  return -1;
}
