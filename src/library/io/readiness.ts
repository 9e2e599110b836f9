// select and poll. Files are always ready, and standard input is ready once it has come, as when it is redirected.
import { fail } from '../../memory/fault';
import { type Pointer, isNull, plus } from '../../memory/pointer';
import type { Native, NativeCall } from '../native';
import { setErrno } from '../statics';
import { readMicroseconds, sleepFor, writeTime } from '../time/timers';
import { type OpenFile, peekByte } from './open-file';

const MOST_DESCRIPTORS = 1024;

const enum Poll {
  In = 1,
  Out = 4,
  Invalid = 32,
}

function isReady(call: NativeCall, file: OpenFile, isForReading: boolean): boolean {
  if (file.kind === 'stdin' && isForReading) peekByte(call, file);
  return !file.kind.startsWith('std') || isForReading === file.canRead;
}

function waitInVain(call: NativeCall, milliseconds: number): void {
  if (milliseconds < 0) fail('unsupported', 'Pointerscope cannot handle a wait that only a signal could end');
  sleepFor(call, milliseconds);
}

function select(call: NativeCall): number {
  const { memory, state } = call;
  const count = Math.min(call.int(0), MOST_DESCRIPTORS);
  if (count < 0) return setErrno(call, 'EINVAL');
  const membersOf = (set: Pointer): number[] =>
    isNull(set)
      ? []
      : [...Array(count).keys()].filter((at) => (memory.readInteger(plus(set, at >> 3), 1) >> (at & 7)) & 1);
  const sets = [1, 2, 3].map((index) => call.pointer(index));
  const asked = sets.map(membersOf);
  if (asked.flat().some((descriptor) => !state.descriptors.has(descriptor))) return setErrno(call, 'EBADF');
  const ready = asked.map((members, kind) =>
    members.filter((each) => kind < 2 && isReady(call, state.descriptors.get(each)!, kind === 0)),
  );
  sets.forEach((set, kind) => {
    const bytes = new Uint8Array(Math.ceil(count / 8));
    for (const descriptor of ready[kind]) bytes[descriptor >> 3] |= 1 << (descriptor & 7);
    if (!isNull(set)) memory.writeBytes(set, bytes);
  });
  if (ready.flat().length > 0) return ready.flat().length;
  const timeout = call.pointer(4);
  waitInVain(call, isNull(timeout) ? -1 : readMicroseconds(call, timeout) / 1000);
  writeTime(call, timeout, 0);
  return 0;
}

function poll(call: NativeCall): number {
  const { memory, state } = call;
  let count = 0;
  for (let index = 0; index < call.size(1); index++) {
    const entry = plus(call.pointer(0), 8 * index);
    const descriptor = memory.readInteger(entry, 4);
    const file = state.descriptors.get(descriptor);
    const met = (event: Poll): number =>
      file && memory.readInteger(plus(entry, 4), 2) & event && isReady(call, file, event === Poll.In) ? event : 0;
    const events = descriptor < 0 ? 0 : file ? met(Poll.In) | met(Poll.Out) : Poll.Invalid;
    memory.writeInteger(plus(entry, 6), 2, events);
    if (events !== 0) count++;
  }
  if (count === 0) waitInVain(call, call.int(2));
  return count;
}

export const readinessNatives: Record<string, Native> = {
  select: (call) => call.returnInt(select(call)),
  poll: (call) => call.returnInt(poll(call)),
};
