import { CHAR } from '../lang/types';
import { refuse } from '../memory/fault';
import { HEAP_BYTES, roundUp } from '../memory/layout';
import { type Pointer, isNull } from '../memory/pointer';
import { ERRORS } from './error-numbers';
import type { Native, NativeCall } from './native';
import { setErrno } from './statics';

export const PAGE_BYTES = 4096;
const LEAST_ALIGNMENT = 16;
const MAP_ANONYMOUS = 32;
/** `(void *)-1` */
const FAILED: Pointer = { address: -1, block: -1 };

/** `malloc`, also for the functions that allocate on the program's behalf. */
export function allocate(call: NativeCall, size: number, isZeroed = false, alignment = LEAST_ALIGNMENT): Pointer {
  const block = call.memory.heap.allocate(size, isZeroed, alignment);
  if (isNull(block)) setErrno(call, 'ENOMEM');
  return block;
}

export function reallocate(call: NativeCall, old: Pointer, size: number): Pointer {
  const block = call.memory.heap.reallocate(old, size);
  if (isNull(block) && size > 0) setErrno(call, 'ENOMEM');
  return block;
}

/** Marks a block as text, so that the picture and the findings call it a string. */
export function asText(call: NativeCall, block: Pointer): Pointer {
  if (!isNull(block)) call.memory.heap.noteType(block, CHAR);
  return block;
}

export function allocateString(call: NativeCall, text: string): Pointer {
  const block = asText(call, allocate(call, text.length + 1));
  if (!isNull(block)) call.memory.writeString(block, text);
  return block;
}

function allocateAligned(call: NativeCall, alignment: number, size: number): Pointer {
  const powerOfTwo = 2 ** Math.ceil(Math.log2(Math.max(alignment, LEAST_ALIGNMENT)));
  return allocate(call, powerOfTwo > HEAP_BYTES ? Infinity : size, false, powerOfTwo);
}

function moveBreak(call: NativeCall, bytes: number): Pointer {
  const oldBreak = call.memory.heap.moveBreak(bytes);
  if (!oldBreak) setErrno(call, 'ENOMEM');
  return oldBreak ?? FAILED;
}

function mapPages(call: NativeCall): Pointer {
  const size = roundUp(call.size(1), PAGE_BYTES);
  const isAnonymous = (call.int(3) & MAP_ANONYMOUS) !== 0;
  if (!isAnonymous || size === 0 || size >= HEAP_BYTES) {
    setErrno(call, !isAnonymous ? 'ENODEV' : size === 0 ? 'EINVAL' : 'ENOMEM');
    return FAILED;
  }
  // Allocators mask addresses to find their page, so the start must be aligned.
  return call.memory.heap.allocateForLibrary(size, 'pages from mmap', PAGE_BYTES);
}

function unmapPages(call: NativeCall): number {
  const { heap } = call.memory;
  const pages = call.pointer(0);
  if (pages.address % PAGE_BYTES !== 0) return setErrno(call, 'EINVAL');
  const extent = heap.extentOf(pages);
  // Pages that are given back a part at a time stay usable.
  const isWhole = extent && extent.size <= roundUp(call.size(1), PAGE_BYTES);
  if (isWhole) heap.freeForLibrary(extent.start);
  return 0;
}

const memalign: Native = (call) => call.returnPointer(allocateAligned(call, call.size(0), call.size(1)));

export const allocationNatives: Record<string, Native> = {
  malloc: (call) => call.returnPointer(allocate(call, call.size(0))),
  calloc: (call) => call.returnPointer(allocate(call, call.size(0) * call.size(1), true)),
  realloc: (call) => call.returnPointer(reallocate(call, call.pointer(0), call.size(1))),
  reallocarray: (call) => call.returnPointer(reallocate(call, call.pointer(0), call.size(1) * call.size(2))),
  free: (call) => call.memory.heap.free(call.pointer(0)),
  aligned_alloc: memalign,
  memalign,
  posix_memalign(call) {
    const alignment = call.size(1);
    if (alignment < 8 || !Number.isInteger(Math.log2(alignment))) return call.returnInt(ERRORS.EINVAL[0]);
    const block = allocateAligned(call, alignment, call.size(2));
    if (!isNull(block)) call.memory.writePointer(call.pointer(0), block);
    call.returnInt(isNull(block) ? ERRORS.ENOMEM[0] : 0);
  },
  malloc_usable_size(call) {
    const block = call.pointer(0);
    if (isNull(block)) return call.returnLong(0);
    const extent = call.memory.heap.extentOf(block);
    if (!extent) refuse(call.memory.faultOf(block, 1, 'read') ?? 'wild-pointer', 'read', block, 1);
    call.returnLong(extent.size);
  },
  sbrk: (call) => call.returnPointer(moveBreak(call, call.long(0))),
  brk(call) {
    const distance = call.pointer(0).address - moveBreak(call, 0).address;
    call.returnInt(moveBreak(call, distance) === FAILED ? -1 : 0);
  },
  mmap: (call) => call.returnPointer(mapPages(call)),
  munmap: (call) => call.returnInt(unmapPages(call)),
};
