// How a program ends, and what it can ask about its surroundings.
import { fail } from '../../memory/fault';
import { NULL, isNull, plus } from '../../memory/pointer';
import { counted } from '../../text/english';
import { advise } from '../advice';
import { PAGE_BYTES } from '../allocation';
import { decodeUtf8, quoted, stringArgument } from '../bytes';
import { USER_ID } from '../io/file-system';
import type { Native } from '../native';
import { setErrno, staticObject, staticString } from '../statics';

export const PROCESS_ID = 4242;
const STACK_LIMIT = 3;
const STACK_BYTES = 8 << 20;
/** The status of a shell that found no such command. */
const COMMAND_NOT_FOUND = 127 << 8;
const SCREEN_COMMAND = /^\s*(@?cls|clear|pause|color|title|chcp|mode)\b/i;
const SETTINGS = new Map([
  [30, PAGE_BYTES],
  [83, 1],
  [84, 1],
  [2, 100],
  [4, 1024],
]);

const userId: Native = (call) => call.returnInt(USER_ID);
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
  __environ(call) {
    const entries = [...call.state.environment].map(([name, value]) => staticString(call, `${name}=${value}`));
    const list = staticObject(
      call,
      `the environment's ${counted(entries.length, 'variable')}`,
      8 * (entries.length + 1),
    );
    entries.forEach((entry, index) => call.memory.writePointer(plus(list, 8 * index), entry));
    const variable = staticObject(call, 'environ', 8);
    call.memory.writePointer(variable, list);
    call.returnPointer(variable);
  },
  putenv(call) {
    const [name, value] = stringArgument(call, 0).split(/=(.*)/s);
    if (value === undefined) call.state.environment.delete(name);
    else call.state.environment.set(name, value);
    call.returnInt(0);
  },
  clearenv(call) {
    call.state.environment.clear();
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
  getppid: (call) => call.returnInt(PROCESS_ID - 1),
  getuid: userId,
  geteuid: userId,
  getgid: userId,
  getegid: userId,
  getrlimit(call) {
    call.memory.writeInteger(call.pointer(1), 8, call.int(0) === STACK_LIMIT ? STACK_BYTES : -1);
    call.memory.writeInteger(plus(call.pointer(1), 8), 8, -1);
    call.returnInt(0);
  },
  setrlimit: (call) => call.returnInt(0),
  getpagesize: (call) => call.returnInt(PAGE_BYTES),
  sysconf: (call) => call.returnLong(SETTINGS.get(call.int(0)) ?? setErrno(call, 'EINVAL')),
};
