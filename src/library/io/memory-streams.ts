// fmemopen and open_memstream. Each is a file with no name, whose bytes are copied to the program when it is flushed.
import { NULL, type Pointer, isNull, plus } from '../../memory/pointer';
import { allocate, asText, reallocate } from '../allocation';
import { textOfBytes } from '../bytes';
import type { NativeCall } from '../native';
import { setErrno } from '../statics';
import { addFile, bytesOf } from './disk';
import { type OpenFile, OpenFlag, createOpenFile, sizeOfFile, writePosition, writeToDisk } from './open-file';

const FIRST_BYTES = 8192;

export interface Backing {
  buffer: Pointer;
  capacity: number;
  /** For a buffer that grows: where the program wants its address and its length. */
  owner?: [Pointer, Pointer];
}

/** Returns a descriptor below -1, which the program cannot use. */
function addMemoryFile({ state }: NativeCall, flags: number, text: string, backing: Backing): number {
  const inode = addFile(
    state.disk,
    Uint8Array.from(text, (character) => character.charCodeAt(0)),
  );
  const file = { ...createOpenFile('file', 'a stream in memory', inode, flags), backing };
  state.descriptors.set(-2 - inode, { ...file, position: file.isAppending ? text.length : 0 });
  return -2 - inode;
}

export function openFixedBuffer(call: NativeCall, flags: number): number {
  const { memory } = call;
  const [buffer, capacity] = [call.pointer(0), call.size(1)];
  const isReadWrite = (flags & OpenFlag.ReadWrite) !== 0;
  if (flags & OpenFlag.Truncate && isReadWrite && !isNull(buffer) && capacity > 0) memory.writeString(buffer, '');
  let text = '';
  if (!isNull(buffer) && flags & OpenFlag.Append) text = memory.readString(buffer, capacity);
  else if (!isNull(buffer) && !(flags & OpenFlag.Truncate))
    text = textOfBytes(memory.readBytes(buffer, capacity, true));
  return addMemoryFile(call, flags, text, { buffer, capacity });
}

export function openGrowingBuffer(call: NativeCall): number {
  const buffer = allocate(call, FIRST_BYTES, true);
  if (isNull(buffer)) return -1;
  return addMemoryFile(call, OpenFlag.WriteOnly, '', {
    buffer: asText(call, buffer),
    capacity: FIRST_BYTES,
    owner: [call.pointer(0), call.pointer(1)],
  });
}

/** Returns whether all of the text had room. */
export function writeToBuffer(call: NativeCall, file: OpenFile, text: string): boolean {
  const { memory, state } = call;
  const backing = file.backing!;
  const [position, oldSize] = [writePosition(state, file), sizeOfFile(state, file)];
  if (backing.owner && position + text.length >= backing.capacity) resize(call, backing, 2 * (position + text.length));
  const kept = text.slice(0, Math.max(0, backing.capacity - position));
  if (kept !== '') writeToDisk(state, file, kept);
  const { buffer, capacity, owner } = backing;
  const size = sizeOfFile(state, file);
  if (!isNull(buffer) && kept !== '') {
    const from = Math.min(position, oldSize);
    memory.writeBytes(
      plus(buffer, owner ? from : position),
      bytesOf(state.disk.files[file.inode]).subarray(owner ? from : position, position + kept.length),
    );
    const endsText =
      size > oldSize && (owner !== undefined || !text.endsWith('\0')) && (size < capacity || !file.isAppending);
    if (endsText) memory.writeString(plus(buffer, Math.min(size, capacity - 1)), '');
  }
  if (kept.length < text.length) setErrno(call, 'ENOSPC');
  return kept.length === text.length;
}

/** Tells the program where a growing buffer is. At the end it is cut to its text. */
export function publishBuffer(call: NativeCall, { backing, position }: OpenFile, isClosing: boolean): void {
  if (!backing?.owner) return;
  if (isClosing) resize(call, backing, position + 1);
  if (isClosing && !isNull(backing.buffer)) call.memory.writeString(plus(backing.buffer, position), '');
  call.memory.writePointer(backing.owner[0], backing.buffer);
  call.memory.writeInteger(backing.owner[1], 8, position);
}

function resize(call: NativeCall, backing: Backing, capacity: number): void {
  const moved = reallocate(call, backing.buffer, capacity);
  if (!isNull(moved)) Object.assign(backing, { buffer: asText(call, moved), capacity });
}

export const heldBuffer = ({ backing }: OpenFile): Pointer => backing?.buffer ?? NULL;
