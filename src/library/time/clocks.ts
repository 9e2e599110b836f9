// Clocks run on the steps of the program, so that a replay reads the same times. Sleeping moves them and takes no time.
import { isNull, plus } from '../../memory/pointer';
import type { Native, NativeCall } from '../native';
import { setErrno } from '../statics';
import { sleepFor, writeTime } from './timers';

export const MEGAHERTZ = 1000;
const TICK_MICROSECONDS = 10_000;
const LAST_CLOCK = 11;
const RUSAGE_BYTES = 144;
const PROCESSOR_CLOCKS = new Set([2, 3]);

/** A step counts as a microsecond, as it does for `world.now`. */
function processorMicroseconds(call: NativeCall): number {
  return call.world.steps();
}

function wallMicroseconds(call: NativeCall): number {
  return Math.floor(1000 * (call.world.now() + call.state.sleptMilliseconds));
}

function sleep(call: NativeCall, milliseconds: number): void {
  sleepFor(call, milliseconds);
  call.returnInt(0);
}

export const clockNatives: Record<string, Native> = {
  time(call) {
    const seconds = Math.floor(wallMicroseconds(call) / 1e6);
    if (!isNull(call.pointer(0))) call.memory.writeInteger(call.pointer(0), 8, seconds);
    call.returnLong(seconds);
  },
  clock: (call) => call.returnLong(processorMicroseconds(call)),
  __builtin_ia32_rdtsc: (call) => call.returnLong(MEGAHERTZ * processorMicroseconds(call)),
  difftime: (call) => call.returnDouble(call.long(0) - call.long(1)),
  gettimeofday(call) {
    if (!isNull(call.pointer(0))) writeTime(call, call.pointer(0), wallMicroseconds(call), 1);
    if (!isNull(call.pointer(1))) call.memory.fill(call.pointer(1), 8, 0);
    call.returnInt(0);
  },
  ftime(call) {
    const milliseconds = Math.floor(wallMicroseconds(call) / 1000);
    call.memory.writeInteger(call.pointer(0), 8, Math.floor(milliseconds / 1000));
    call.memory.writeInteger(plus(call.pointer(0), 8), 8, milliseconds % 1000);
    call.returnInt(0);
  },
  times(call) {
    if (!isNull(call.pointer(0))) {
      call.memory.fill(call.pointer(0), 32, 0);
      call.memory.writeInteger(call.pointer(0), 8, Math.floor(processorMicroseconds(call) / TICK_MICROSECONDS));
    }
    call.returnLong(Math.floor(wallMicroseconds(call) / TICK_MICROSECONDS));
  },
  clock_getres(call) {
    if (!isNull(call.pointer(1))) writeTime(call, call.pointer(1), 1, 1);
    call.returnInt(0);
  },
  clock_gettime(call) {
    if (call.int(0) > LAST_CLOCK) return call.returnInt(setErrno(call, 'EINVAL'));
    const microseconds = PROCESSOR_CLOCKS.has(call.int(0)) ? processorMicroseconds(call) : wallMicroseconds(call);
    writeTime(call, call.pointer(1), microseconds, 1000);
    call.returnInt(0);
  },
  timespec_get(call) {
    writeTime(call, call.pointer(0), wallMicroseconds(call), 1000);
    call.returnInt(call.int(1));
  },
  getrusage(call) {
    call.memory.fill(call.pointer(1), RUSAGE_BYTES, 0);
    writeTime(call, call.pointer(1), processorMicroseconds(call), 1);
    call.returnInt(0);
  },
  sleep: (call) => sleep(call, 1000 * (call.int(0) >>> 0)),
  usleep: (call) => sleep(call, (call.int(0) >>> 0) / 1000),
  delay: (call) => sleep(call, call.int(0) >>> 0),
  nanosleep(call) {
    const [seconds, nanoseconds] = [0, 8].map((offset) => Number(call.memory.readLong(plus(call.pointer(0), offset))));
    if (seconds < 0 || nanoseconds < 0 || nanoseconds >= 1e9) return call.returnInt(setErrno(call, 'EINVAL'));
    sleep(call, 1000 * seconds + nanoseconds / 1e6);
  },
};
