// Clocks run on the steps of the program, so that a replay reads the same times. Sleeping moves them and takes no time.
import { type Pointer, isNull, plus } from '../../../memory/pointer';
import type { Native, NativeCall } from '../../native';

const RUSAGE_BYTES = 144;
const PROCESSOR_CLOCKS = new Set([2, 3]);

/** A step counts as a microsecond, as it does for `world.now`. */
function processorMicroseconds(call: NativeCall): number {
  return call.world.steps();
}

function wallMicroseconds(call: NativeCall): number {
  return Math.floor(1000 * (call.world.now() + call.state.sleptMilliseconds));
}

/** A `timeval`, or with a `scale` of 1000 a `timespec`. */
function writeTime({ memory }: NativeCall, at: Pointer, microseconds: number, scale: number): void {
  memory.writeInteger(at, 8, Math.floor(microseconds / 1e6));
  memory.writeInteger(plus(at, 8), 8, (microseconds % 1e6) * scale);
}

function sleep(call: NativeCall, milliseconds: number): void {
  call.state.sleptMilliseconds += milliseconds;
  call.returnInt(0);
}

export const clockNatives: Record<string, Native> = {
  time(call) {
    const seconds = Math.floor(wallMicroseconds(call) / 1e6);
    if (!isNull(call.pointer(0))) call.memory.writeInteger(call.pointer(0), 8, seconds);
    call.returnLong(seconds);
  },
  clock: (call) => call.returnLong(processorMicroseconds(call)),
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
  clock_gettime(call) {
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
    sleep(call, 1000 * seconds + nanoseconds / 1e6);
  },
};
