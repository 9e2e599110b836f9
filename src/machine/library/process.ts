// How a program ends, and what it can ask about its surroundings.
import { fail } from '../../memory/fault';
import { NULL, type Pointer, isNull, samePointer } from '../../memory/pointer';
import type { Native, NativeCall } from '../native';
import { advise } from './advice';
import { PAGE_BYTES } from './allocation';
import { decodeUtf8, quoted } from './bytes';
import { setErrno, staticString } from './statics';

const IGNORE_SIGNAL: Pointer = { address: 1, block: 0 };
const SIGSET_BYTES = 128;
const SIGACTION_BYTES = 152;
const PROCESS_ID = 4242;
/** The status of a shell that found no such command. */
const COMMAND_NOT_FOUND = 127 << 8;
const SCREEN_COMMAND = /^\s*(@?cls|clear|pause|color|title|chcp|mode)\b/i;
const SETTINGS = new Map([
  [30, PAGE_BYTES],
  [84, 1],
]);

function stringArgument(call: NativeCall, index: number): string {
  return call.memory.readString(call.pointer(index));
}

const exit: Native = (call) => call.exit(call.int(0));

export const processNatives: Record<string, Native> = {
  exit,
  _exit: exit,
  _Exit: exit,
  abort: () => fail('aborted', 'the program called abort()'),
  __assert_fail: (call) => fail('assertion-failed', `${decodeUtf8(stringArgument(call, 0))} is false`),
  __push_exit_handler(call) {
    call.state.exitHandlers.push(call.pointer(0));
  },
  __pop_exit_handler: (call) => call.returnPointer(call.state.exitHandlers.pop() ?? NULL),
  signal(call) {
    const { signalHandlers } = call.state;
    const previous = signalHandlers.get(call.int(0)) ?? NULL;
    signalHandlers.set(call.int(0), call.pointer(1));
    call.returnPointer(previous);
  },
  sigaction(call) {
    const { memory, state } = call;
    const [action, oldAction] = [call.pointer(1), call.pointer(2)];
    const previous = state.signalHandlers.get(call.int(0)) ?? NULL;
    if (!isNull(action)) state.signalHandlers.set(call.int(0), memory.readPointer(action));
    if (!isNull(oldAction)) {
      memory.fill(oldAction, SIGACTION_BYTES, 0);
      memory.writePointer(oldAction, previous);
    }
    call.returnInt(0);
  },
  sigemptyset(call) {
    call.memory.fill(call.pointer(0), SIGSET_BYTES, 0);
    call.returnInt(0);
  },
  __handler_to_run(call) {
    const handler = call.state.signalHandlers.get(call.int(0)) ?? NULL;
    if (isNull(handler)) fail('aborted', `the program raised signal ${call.int(0)}, for which it has no handler`);
    call.returnPointer(samePointer(handler, IGNORE_SIGNAL) ? NULL : handler);
  },
  system(call) {
    if (isNull(call.pointer(0))) return call.returnInt(0);
    const command = stringArgument(call, 0);
    advise(call, `system runs no commands here, so ${quoted(command)} does nothing`);
    call.returnInt(SCREEN_COMMAND.test(command) ? 0 : COMMAND_NOT_FOUND);
  },
  getenv(call) {
    const value = call.state.environment.get(stringArgument(call, 0));
    call.returnPointer(value === undefined ? NULL : staticString(call, value));
  },
  setenv(call) {
    const { environment } = call.state;
    const name = stringArgument(call, 0);
    if (name === '' || name.includes('=')) return call.returnInt(setErrno(call, 'EINVAL'));
    if (call.int(2) !== 0 || !environment.has(name)) environment.set(name, stringArgument(call, 1));
    call.returnInt(0);
  },
  unsetenv(call) {
    call.state.environment.delete(stringArgument(call, 0));
    call.returnInt(0);
  },
  setlocale(call) {
    if (!isNull(call.pointer(1))) {
      const name = stringArgument(call, 1);
      if (!/^(|C|POSIX|C\.utf-?8)$/i.test(name)) return call.returnPointer(NULL);
      call.state.locale = name.includes('.') ? name : 'C';
    }
    call.returnPointer(staticString(call, call.state.locale));
  },
  getpid: (call) => call.returnInt(PROCESS_ID),
  getpagesize: (call) => call.returnInt(PAGE_BYTES),
  sysconf: (call) => call.returnLong(SETTINGS.get(call.int(0)) ?? setErrno(call, 'EINVAL')),
};
