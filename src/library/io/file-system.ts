// The POSIX functions on paths.
import { fail } from '../../memory/fault';
import { NULL, type Pointer, isNull, plus } from '../../memory/pointer';
import { normalPath } from '../../text/paths';
import { stringArgument } from '../bytes';
import type { Native, NativeCall } from '../native';
import { setErrno, staticObject } from '../statics';
import { FOLDER, REMOVED, resizeFile } from './disk';
import { type OpenFile, OpenFlag, openFile } from './open-file';
import { entryToReplace, findEntry } from './path-lookup';

const TEMPORARY_NAME_BYTES = 20;
const BLOCK_BYTES = 4096;
export const USER_ID = 1000;

const enum Mode {
  Pipe = 0o010600,
  Device = 0o020666,
  Folder = 0o040755,
  File = 0o100000,
  Permissions = 0o7777,
}

const enum Access {
  Execute = 1,
}

/** Fills a `struct stat`. `type` is for what is neither a file nor a folder. */
function describe(call: NativeCall, inode: number, type?: Mode): number {
  const { memory, state } = call;
  const at = call.pointer(1);
  const file = type === undefined ? state.disk.files[inode] : undefined;
  const size = file?.size ?? (inode === FOLDER ? BLOCK_BYTES : 0);
  const links = file
    ? [...state.disk.paths.values()].filter((each) => each === inode).length
    : inode === FOLDER
      ? 2
      : 1;
  const seconds = Math.floor(call.world.now() / 1000);
  const longs = {
    0: 1,
    8: inode + 10,
    16: links,
    48: size,
    56: BLOCK_BYTES,
    64: 8 * Math.ceil(size / BLOCK_BYTES),
    72: seconds,
    88: seconds,
    104: seconds,
  };
  const ints = { 24: file ? Mode.File | file.permissions : (type ?? Mode.Folder), 28: USER_ID, 32: USER_ID };
  memory.fill(at, 144, 0);
  for (const [offset, value] of Object.entries(longs)) memory.writeInteger(plus(at, Number(offset)), 8, value);
  for (const [offset, value] of Object.entries(ints)) memory.writeInteger(plus(at, Number(offset)), 4, value);
  return 0;
}

/** A native that acts on what its first argument leads to. */
function onPath(act: (call: NativeCall, inode: number, key: string) => number): Native {
  return (call) => {
    const path = stringArgument(call);
    const inode = findEntry(call, path);
    call.returnInt(inode === -1 ? -1 : act(call, inode, normalPath(path)));
  };
}

function onDescriptor(act: (call: NativeCall, file: OpenFile) => number): Native {
  return (call) => {
    const file = call.state.descriptors.get(call.int(0));
    call.returnInt(file ? act(call, file) : setErrno(call, 'EBADF'));
  };
}

function removeEntry(call: NativeCall, inode: number, key: string): number {
  const { paths } = call.state.disk;
  if (inode === FOLDER && [...paths].some(([path, entry]) => entry !== REMOVED && path.startsWith(`${key}/`)))
    return setErrno(call, 'ENOTEMPTY');
  if (inode === FOLDER && key === '') return setErrno(call, 'EINVAL');
  if (inode === FOLDER && !paths.has(key))
    fail('unsupported', 'Pointerscope cannot handle removing a folder that the program did not make');
  paths.set(key, REMOVED);
  return 0;
}

function rename(call: NativeCall, inode: number, from: string): number {
  const { disk } = call.state;
  const to = normalPath(stringArgument(call, 1));
  const replaced = entryToReplace(call, stringArgument(call, 1));
  if (replaced === -1) return -1;
  if (replaced !== undefined && (replaced === FOLDER) !== (inode === FOLDER))
    return setErrno(call, inode === FOLDER ? 'ENOTDIR' : 'EISDIR');
  if (!disk.paths.has(from))
    fail('unsupported', 'Pointerscope cannot handle renaming a folder that the program did not make');
  for (const [path, entry] of [...disk.paths].filter(([each]) => each === from || each.startsWith(`${from}/`))) {
    disk.paths.set(path, REMOVED).set(to + path.slice(from.length), entry);
    if (entry >= 0) disk.files[entry].isChanged = true;
  }
  return 0;
}

function resize(call: NativeCall, inode: number): number {
  if (inode === FOLDER || call.long(1) < 0) return setErrno(call, inode === FOLDER ? 'EISDIR' : 'EINVAL');
  resizeFile(call.state.disk, inode, call.long(1));
  return 0;
}

function setPermissions(call: NativeCall, inode: number): number {
  if (inode >= 0) call.state.disk.files[inode].permissions = call.int(1) & Mode.Permissions;
  return 0;
}

function makeFolder(call: NativeCall, path: string): number {
  const entry = entryToReplace(call, path);
  if (entry !== undefined) return entry === -1 ? -1 : setErrno(call, 'EEXIST');
  call.state.disk.paths.set(normalPath(path), FOLDER);
  return 0;
}

/** The prefix and six digits. */
function unusedPath({ state: { disk } }: NativeCall, prefix: string): string {
  const path = prefix + String(disk.paths.size).padStart(6, '0');
  disk.paths.set(normalPath(path), REMOVED);
  return path;
}

/** Fills in the `XXXXXX` of the first argument, and gives the name to `make`. */
function fromTemplate(call: NativeCall, make: (path: string) => number): number {
  const template = stringArgument(call);
  if (!template.endsWith('XXXXXX')) return setErrno(call, 'EINVAL');
  const name = unusedPath(call, template.slice(0, -6));
  call.memory.writeString(call.pointer(0), name);
  return make(name);
}

const stat: Native = (call) =>
  stringArgument(call) === '/dev/null'
    ? call.returnInt(describe(call, 0, Mode.Device))
    : onPath((_, inode) => describe(call, inode))(call);

export const fileSystemNatives: Record<string, Native> = {
  stat,
  lstat: stat,
  fstat: onDescriptor((call, { kind, inode }) =>
    describe(
      call,
      inode,
      kind === 'file' || kind === 'folder' ? undefined : kind.startsWith('std') ? Mode.Pipe : Mode.Device,
    ),
  ),
  access: onPath((call, inode) =>
    inode >= 0 && call.int(1) & Access.Execute && !(call.state.disk.files[inode].permissions & 0o111)
      ? setErrno(call, 'EACCES')
      : 0,
  ),
  remove: onPath(removeEntry),
  unlink: onPath((call, inode, key) => (inode === FOLDER ? setErrno(call, 'EISDIR') : removeEntry(call, inode, key))),
  rmdir: onPath((call, inode, key) => (inode === FOLDER ? removeEntry(call, inode, key) : setErrno(call, 'ENOTDIR'))),
  rename: onPath(rename),
  truncate: onPath(resize),
  ftruncate: onDescriptor((call, file) =>
    file.kind === 'file' && file.canWrite ? resize(call, file.inode) : setErrno(call, 'EINVAL'),
  ),
  chmod: onPath(setPermissions),
  fchmod: onDescriptor((call, { inode }) => setPermissions(call, inode)),
  umask(call) {
    const { disk } = call.state;
    const old = disk.umask;
    disk.umask = call.int(0) & 0o777;
    call.returnInt(old);
  },
  mkdir: (call) => call.returnInt(makeFolder(call, stringArgument(call))),
  mkstemp: (call) =>
    call.returnInt(fromTemplate(call, (name) => openFile(call, name, OpenFlag.ReadWrite | OpenFlag.Create, 0o600))),
  mkdtemp: (call) =>
    call.returnPointer(fromTemplate(call, (name) => makeFolder(call, name)) < 0 ? NULL : call.pointer(0)),
  tmpnam(call) {
    const name = unusedPath(call, '/tmp/file');
    const target: Pointer = isNull(call.pointer(0))
      ? staticObject(call, "tmpnam's result", TEMPORARY_NAME_BYTES)
      : call.pointer(0);
    call.memory.writeString(target, name);
    call.returnPointer(target);
  },
};
