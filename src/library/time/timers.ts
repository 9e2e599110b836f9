// alarm and the interval timers. They count down, but send no signal: a step here is far slower than natively, so a
// time limit that the program would meet natively must not end it.
import { fail } from '../../memory/fault';
import { type Pointer, isNull, plus } from '../../memory/pointer';
import type { Native, NativeCall } from '../native';
import { setErrno } from '../statics';

const REAL_TIMER = 0;
const TIMERS = 3;

/** In microseconds. */
export interface Timer {
  left: number;
  interval: number;
  setAtStep: number;
}

export function readMicroseconds({ memory }: NativeCall, at: Pointer): number {
  return 1e6 * Number(memory.readLong(at)) + Number(memory.readLong(plus(at, 8)));
}

/** A `timeval`, or with a `scale` of 1000 a `timespec`. */
export function writeTime({ memory }: NativeCall, at: Pointer, microseconds: number, scale = 1): void {
  const seconds = Math.floor(microseconds / 1e6);
  memory.writeInteger(at, 8, seconds);
  memory.writeInteger(plus(at, 8), 8, (microseconds - 1e6 * seconds) * scale);
}

/** Sleeping moves the clock, and takes no time. */
export function sleepFor(call: NativeCall, milliseconds: number): void {
  const timer = call.state.timers.get(REAL_TIMER);
  if (timer && (timer.left -= 1000 * milliseconds) <= 0)
    fail('unsupported', 'Pointerscope cannot handle a timer that goes off, as one would during this wait');
  call.state.sleptMilliseconds += milliseconds;
}

/** Replaces a timer if `left` is given. Returns what it had left, and its interval. */
function exchange(call: NativeCall, which: number, left?: number, interval = 0): [number, number] {
  const [{ timers }, step] = [call.state, call.world.steps()];
  const old = timers.get(which);
  if (left === 0) timers.delete(which);
  else if (left !== undefined) timers.set(which, { left, interval, setAtStep: step });
  return old ? [Math.max(1, old.left - (step - old.setAtStep)), old.interval] : [0, 0];
}

function intervalTimer(call: NativeCall, value: Pointer | undefined, old: Pointer): number {
  if (call.int(0) < 0 || call.int(0) >= TIMERS) return setErrno(call, 'EINVAL');
  const wanted = value && !isNull(value) ? [plus(value, 16), value].map((at) => readMicroseconds(call, at)) : [];
  const [left, interval] = exchange(call, call.int(0), wanted[0], wanted[1]);
  if (isNull(old)) return 0;
  writeTime(call, old, interval);
  writeTime(call, plus(old, 16), left);
  return 0;
}

export const timerNatives: Record<string, Native> = {
  alarm(call) {
    const [left] = exchange(call, REAL_TIMER, 1e6 * (call.int(0) >>> 0));
    call.returnInt(left && Math.max(1, Math.round(left / 1e6)));
  },
  getitimer: (call) => call.returnInt(intervalTimer(call, undefined, call.pointer(1))),
  setitimer: (call) => call.returnInt(intervalTimer(call, call.pointer(1), call.pointer(2))),
  __add_times(call) {
    writeTime(
      call,
      call.pointer(2),
      readMicroseconds(call, call.pointer(0)) + call.int(3) * readMicroseconds(call, call.pointer(1)),
    );
  },
};
