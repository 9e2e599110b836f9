// A structure that is made safe for threads still runs in a program that starts none.
import { fail } from '../../memory/fault';
import { ERRORS } from '../error-numbers';
import type { Native, NativeCall } from '../native';

const MUTEX_BYTES = 40;

const isLocked = (call: NativeCall): boolean => call.memory.readInteger(call.pointer(0), 4) !== 0;

function setLock(call: NativeCall, value: 0 | 1): void {
  call.memory.writeInteger(call.pointer(0), 4, value);
  call.returnInt(0);
}

export const mutexNatives: Record<string, Native> = {
  pthread_mutex_init(call) {
    call.memory.fill(call.pointer(0), MUTEX_BYTES, 0);
    call.returnInt(0);
  },
  pthread_mutex_lock(call) {
    if (isLocked(call)) fail('unsupported', 'Pointerscope cannot handle threads, and this mutex is locked already');
    setLock(call, 1);
  },
  pthread_mutex_trylock: (call) => (isLocked(call) ? call.returnInt(ERRORS.EBUSY[0]) : setLock(call, 1)),
  pthread_mutex_unlock: (call) => setLock(call, 0),
  pthread_mutex_destroy: (call) => call.returnInt(isLocked(call) ? ERRORS.EBUSY[0] : 0),
};
