// Signals that a program sends itself. The handlers are called from C, in sources.ts.
import { fail } from '../../memory/fault';
import { NULL, type Pointer, isNull, plus, samePointer } from '../../memory/pointer';
import { standardError, writeToStream } from '../io/stream';
import type { Native, NativeCall } from '../native';
import { setErrno, staticString } from '../statics';
import { namedSignals } from './signal-names';

const IGNORE: Pointer = { address: 1, block: 0 };
const FAILED: Pointer = { address: -1, block: -1 };
const [LAST_NAMED, FIRST_REAL_TIME, LAST] = [31, 34, 64];
const SET_BYTES = 128;
/** Where a `sigjmp_buf` keeps the blocked signals. */
const KEPT_MASK = 192;
const NO_MASK = -1n;
/** SIGKILL and SIGSTOP. */
const UNCATCHABLE = [9, 19];
/** SIGCHLD, SIGCONT, SIGURG and SIGWINCH. */
const IGNORED_BY_DEFAULT = [17, 18, 23, 28];

/** The layout of `struct sigaction`. */
const enum ActionField {
  Mask = 8,
  Flags = 136,
  Bytes = 152,
}

const enum ActionFlag {
  Restart = 0x10000000,
  NoDefer = 0x40000000,
  ResetHandler = 1 << 31,
}

interface Action {
  handler: Pointer;
  mask: bigint;
  flags: number;
}

/** Each set has a bit for each signal. */
export interface SignalState {
  actions: Map<number, Action>;
  blocked: bigint;
  pending: bigint;
  /** What was blocked before each handler that is running. */
  interrupted: bigint[];
}

export const createSignalState = (): SignalState => ({ actions: new Map(), blocked: 0n, pending: 0n, interrupted: [] });

const bit = (number: number): bigint => 1n << BigInt(number - 1);
/** glibc keeps the two below the real-time signals for itself. */
const isSignal = (number: number): boolean =>
  number >= 1 && number <= LAST && (number <= LAST_NAMED || number >= FIRST_REAL_TIME);
const allSignals = (): number[] => Array.from({ length: LAST }, (_, index) => index + 1).filter(isSignal);
const setOf = (numbers: number[]): bigint => numbers.reduce((set, number) => set | bit(number), 0n);
const actionOf = ({ state }: NativeCall, number: number): Action =>
  state.signals.actions.get(number) ?? { handler: NULL, mask: 0n, flags: 0 };
const isSettable = (number: number): boolean => isSignal(number) && !UNCATCHABLE.includes(number);

function writeSet({ memory }: NativeCall, at: Pointer, set: bigint): void {
  memory.fill(at, SET_BYTES, 0);
  memory.writeInteger(at, 8, BigInt.asIntN(64, set));
}

function changeSet(change: (set: bigint, member: bigint) => bigint): Native {
  return (call) => {
    if (!isSignal(call.int(1))) return call.returnInt(setErrno(call, 'EINVAL'));
    call.memory.writeInteger(
      call.pointer(0),
      8,
      BigInt.asIntN(64, change(call.memory.readLong(call.pointer(0)), bit(call.int(1)))),
    );
    call.returnInt(0);
  };
}

function signalText(number: number): string {
  if (number >= FIRST_REAL_TIME && number <= LAST) return `Real-time signal ${number - FIRST_REAL_TIME}`;
  return namedSignals()[number - 1]?.[1] ?? `Unknown signal ${number}`;
}

/** Takes the next signal that has a handler to run, and blocks what that handler wants blocked; 0 if there is none. */
function takeSignal(call: NativeCall): number {
  const { signals } = call.state;
  for (const number of allSignals().filter((each) => signals.pending & ~signals.blocked & bit(each))) {
    signals.pending &= ~bit(number);
    const action = actionOf(call, number);
    const { handler, mask, flags } = action;
    if (samePointer(handler, IGNORE) || (isNull(handler) && IGNORED_BY_DEFAULT.includes(number))) continue;
    if (isNull(handler)) fail('aborted', `the program raised signal ${number}, for which it has no handler`);
    call.memory.writePointer(call.pointer(0), handler);
    if (flags & ActionFlag.ResetHandler) signals.actions.set(number, { ...action, handler: NULL });
    signals.interrupted.push(signals.blocked);
    signals.blocked |= mask | (flags & ActionFlag.NoDefer ? 0n : bit(number));
    return number;
  }
  return 0;
}

export const signalNatives: Record<string, Native> = {
  signal(call) {
    const number = call.int(0);
    if (!isSettable(number)) setErrno(call, 'EINVAL');
    const previous = isSettable(number) ? actionOf(call, number).handler : FAILED;
    if (isSettable(number))
      call.state.signals.actions.set(number, {
        handler: call.pointer(1),
        mask: bit(number),
        flags: ActionFlag.Restart,
      });
    call.returnPointer(previous);
  },
  sigaction(call) {
    const { memory, state } = call;
    const [number, action, old] = [call.int(0), call.pointer(1), call.pointer(2)];
    if (!(isNull(action) ? isSignal : isSettable)(number)) return call.returnInt(setErrno(call, 'EINVAL'));
    const previous = actionOf(call, number);
    if (!isNull(action)) {
      // Programs often leave the mask and the flags unset, and get away with it.
      const field = (offset: number): DataView =>
        new DataView(memory.readBytes(plus(action, offset), 8, true).slice().buffer);
      const [mask, flags] = [field(ActionField.Mask).getBigUint64(0, true), field(ActionField.Flags).getInt32(0, true)];
      state.signals.actions.set(number, { handler: memory.readPointer(action), mask, flags });
    }
    if (!isNull(old)) {
      memory.fill(old, ActionField.Bytes, 0);
      memory.writePointer(old, previous.handler);
      writeSet(call, plus(old, ActionField.Mask), previous.mask);
      memory.writeInteger(plus(old, ActionField.Flags), 4, previous.flags);
    }
    call.returnInt(0);
  },
  sigemptyset(call) {
    writeSet(call, call.pointer(0), 0n);
    call.returnInt(0);
  },
  sigfillset(call) {
    writeSet(call, call.pointer(0), setOf(allSignals()));
    call.returnInt(0);
  },
  sigpending(call) {
    writeSet(call, call.pointer(0), call.state.signals.pending);
    call.returnInt(0);
  },
  sigaddset: changeSet((set, member) => set | member),
  sigdelset: changeSet((set, member) => set & ~member),
  sigismember(call) {
    const number = call.int(1);
    call.returnInt(
      number < 1 || number > LAST
        ? setErrno(call, 'EINVAL')
        : Number((call.memory.readLong(call.pointer(0)) & bit(number)) !== 0n),
    );
  },
  sigaltstack: (call) => call.returnInt(0),
  strsignal: (call) => call.returnPointer(staticString(call, signalText(call.int(0)))),
  psignal(call) {
    const prefix = isNull(call.pointer(1)) ? '' : call.memory.readString(call.pointer(1));
    writeToStream(call, standardError(call), `${prefix && `${prefix}: `}${signalText(call.int(0))}\n`);
  },
  __change_signal_mask(call) {
    const { signals } = call.state;
    const { blocked } = signals;
    if (!isNull(call.pointer(1))) {
      const set = call.memory.readLong(call.pointer(1)) & ~setOf(UNCATCHABLE);
      const changed = [blocked | set, blocked & ~set, set][call.int(0)];
      if (changed === undefined) return call.returnInt(setErrno(call, 'EINVAL'));
      signals.blocked = changed;
    }
    if (!isNull(call.pointer(2))) writeSet(call, call.pointer(2), blocked);
    call.returnInt(0);
  },
  __send_signal(call) {
    const number = call.int(0);
    if (number !== 0 && !isSignal(number)) return call.returnInt(setErrno(call, 'EINVAL'));
    if (number !== 0) call.state.signals.pending |= bit(number);
    call.returnInt(0);
  },
  __take_signal: (call) => call.returnInt(takeSignal(call)),
  __leave_handler({ state: { signals } }) {
    signals.blocked = signals.interrupted.pop() ?? 0n;
  },
  __keep_signal_mask(call) {
    call.memory.writeInteger(
      plus(call.pointer(0), KEPT_MASK),
      8,
      call.int(1) ? BigInt.asIntN(64, call.state.signals.blocked) : NO_MASK,
    );
    call.returnPointer(call.pointer(0));
  },
  __restore_signal_mask(call) {
    const mask = new BigInt64Array(call.memory.readBytes(plus(call.pointer(0), KEPT_MASK), 8, true).slice().buffer)[0];
    if (mask !== NO_MASK) call.state.signals.blocked = mask;
    call.returnPointer(call.pointer(0));
  },
  __signal_other_process: () => fail('unsupported', 'Pointerscope cannot handle processes (kill)'),
};
