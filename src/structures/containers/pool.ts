// A first-fit allocator. Its bytes are a row of chunks, each a header and then `size` bytes.
import { CHAR, type Type, sizeOf } from '../../lang/types';
import { fail } from '../../memory/fault';
import { Bits, roundUp } from '../../memory/layout';
import { NULL, type Pointer, isNull, plus } from '../../memory/pointer';
import { type Fields, fieldsBehind, targetOf } from '../declarations';
import type { Procedure, Work } from '../work';

const HEADER_BYTES = 16;
const ALIGNMENT = 8;
const LEAST_BYTES = HEADER_BYTES + ALIGNMENT;

export class Pool {
  private readonly fields: Fields<'size' | 'free_list' | 'bytes'>;
  private readonly chunk: Fields<'size' | 'next'>;

  constructor(
    private readonly work: Work,
    private readonly pool: Pointer,
    type: Type | undefined = work.call.typeOf(0),
  ) {
    this.fields = fieldsBehind(type);
    this.chunk = fieldsBehind(this.fields.free_list.type);
  }

  private get bytes(): Pointer {
    return this.work.get(this.pool, this.fields.bytes);
  }

  private get listStart(): Pointer {
    return plus(this.pool, this.fields.free_list.offset);
  }

  open(size: number): void {
    const { work, pool, fields } = this;
    const bytes = work.allocate(size, CHAR, () => `allocate its ${size} bytes`, false);
    work.set(pool, fields.bytes, bytes);
    work.setInt(pool, fields.size, size);
    work.step(() => `write one header: the ${size - HEADER_BYTES} bytes after it are free`, bytes);
    this.writeHeader(bytes, size - HEADER_BYTES, NULL);
    work.point(this.listStart, bytes, () => 'start the free list with that chunk');
  }

  allocate(size: number): Pointer {
    const { work } = this;
    if (size < 0) work.reject(`a block cannot have ${size} bytes`);
    const needed = roundUp(Math.max(size, 1), ALIGNMENT);
    let link = this.listStart;
    for (const chunk of this.freeChunks()) {
      const room = this.sizeOf(chunk);
      work.step(
        () => `${this.name(chunk)} has ${room} bytes: ${room < needed ? 'too few' : 'enough'} for ${size}`,
        chunk,
      );
      this.hold('cur', chunk);
      if (room >= needed) {
        if (room - needed >= LEAST_BYTES) this.split(chunk, needed);
        work.point(link, work.get(chunk, this.chunk.next), () => `take ${this.name(chunk)} off the free list`);
        work.set(chunk, this.chunk.next, NULL);
        work.step(() => `hand out the ${size} bytes after its header`, chunk);
        return work.memory.heap.carve(plus(chunk, HEADER_BYTES), size);
      }
      link = plus(chunk, this.chunk.next.offset);
    }
    return NULL;
  }

  release(block: Pointer): void {
    const { work, bytes } = this;
    const { heap } = work.memory;
    if (isNull(block)) return;
    if (heap.parents.get(block.block) !== bytes.block) {
      const [poolText, blockText] = [work.call.textOf(0), work.call.textOf(1)];
      const help = 'a block goes back to the pool that gave it, and one from malloc goes to free';
      fail('invalid-free', `pool_release: ${blockText} did not come from pool_alloc(${poolText}, …)`, help, block);
    }
    work.step(() => `release the block at +${block.address - bytes.address}`, block);
    const chunk = plus(heap.release(block), -HEADER_BYTES);
    this.hold('chunk', chunk);
    let before = NULL;
    for (const free of this.freeChunks()) {
      if (free.address > chunk.address) break;
      work.step(() => `the free list is in order of address: ${this.name(free)} comes earlier`, free);
      this.hold('cur', (before = free));
    }
    const link = isNull(before) ? this.listStart : plus(before, this.chunk.next.offset);
    work.point(
      plus(chunk, this.chunk.next.offset),
      work.memory.readPointer(link),
      () => 'point its header at the next free chunk',
    );
    work.point(link, chunk, () => `link ${this.name(chunk)} into the free list`);
    this.mergeWithNext(chunk);
    if (!isNull(before)) this.mergeWithNext(before);
  }

  free(): void {
    this.work.free(this.bytes, () => 'free the bytes, and with them every block');
    this.work.free(this.pool, () => 'free the pool itself');
  }

  /** Every chunk, by address. */
  *layout(): Generator<{ size: number; isFree: boolean }> {
    const { bytes } = this;
    const free = new Set([...this.freeChunks()].map(({ address }) => address));
    for (let offset = 0, end = this.work.getInt(this.pool, this.fields.size); offset < end;) {
      const size = this.sizeOf(plus(bytes, offset));
      yield { size, isFree: free.has(bytes.address + offset) };
      offset += HEADER_BYTES + size;
    }
  }

  /** Addresses must rise along the list, which also rules out a cycle. */
  private *freeChunks(): Generator<Pointer> {
    const { work, bytes } = this;
    let previous = NULL;
    for (
      let chunk = work.memory.readPointer(this.listStart);
      !isNull(chunk);
      chunk = work.get(chunk, this.chunk.next)
    ) {
      if (chunk.block !== bytes.block || (chunk.address - bytes.address) % ALIGNMENT !== 0) {
        work.reject('the free list is broken: it leads to something that is no chunk of this pool');
      }
      if (chunk.address <= previous.address)
        work.reject(`the free list is broken: it leads back to ${this.name(chunk)}`);
      yield (previous = chunk);
    }
  }

  private split(chunk: Pointer, size: number): void {
    const { work } = this;
    const rest = plus(chunk, HEADER_BYTES + size);
    const restSize = this.sizeOf(chunk) - size - HEADER_BYTES;
    work.step(() => `split it: a new header at ${this.offsetText(rest)} keeps the other ${restSize} bytes free`, rest);
    this.writeHeader(rest, restSize, work.get(chunk, this.chunk.next));
    this.writeHeader(chunk, size, rest);
  }

  private mergeWithNext(chunk: Pointer): void {
    const { work } = this;
    const next = work.get(chunk, this.chunk.next);
    if (next.address !== chunk.address + HEADER_BYTES + this.sizeOf(chunk)) return;
    const size = this.sizeOf(chunk) + HEADER_BYTES + this.sizeOf(next);
    work.step(() => `${this.name(chunk)} touches ${this.name(next)}: merge them into ${size} free bytes`, chunk);
    this.writeHeader(chunk, size, work.get(next, this.chunk.next));
    this.hold('chunk', chunk);
    // The swallowed header becomes plain unset bytes again, for the program and for the picture.
    work.memory.checkWrite(next, HEADER_BYTES);
    work.memory.space.granules.claim(next.address, HEADER_BYTES, HEADER_BYTES, next.block, Bits.Writable);
  }

  private writeHeader(chunk: Pointer, size: number, next: Pointer): void {
    this.work.setInt(chunk, this.chunk.size, size);
    this.work.set(chunk, this.chunk.next, next);
    this.work.memory.heap.noteType(chunk, targetOf(this.chunk.next.type));
  }

  private sizeOf(chunk: Pointer): number {
    const size = this.work.getInt(chunk, this.chunk.size);
    if (size <= 0 || size % ALIGNMENT !== 0)
      this.work.reject(`the header of ${this.name(chunk)} is broken: its size is ${size}`);
    return size;
  }

  private hold(variable: string, chunk: Pointer): void {
    this.work.call.hold(variable, this.chunk.next.type, chunk);
  }

  private offsetText(chunk: Pointer): string {
    return `+${chunk.address - this.bytes.address}`;
  }

  private name(chunk: Pointer): string {
    return `the chunk at ${this.offsetText(chunk)}`;
  }
}

export const poolOperations: Record<string, Procedure> = {
  pool(work) {
    const { call } = work;
    const [struct, size] = [targetOf(call.resultType), work.long(0)];
    if (size < LEAST_BYTES)
      work.reject(`a pool needs at least ${LEAST_BYTES} bytes, for a header and a block, not ${size}`);
    const pool = work.allocate(sizeOf(struct), struct, () => 'allocate a pool');
    call.hold('pool', call.resultType, pool);
    new Pool(work, pool, call.resultType).open(roundUp(size, ALIGNMENT));
    call.returnPointer(pool);
  },
  pool_alloc: (work) => work.call.returnPointer(new Pool(work, work.required(0)).allocate(work.long(1))),
  pool_release: (work) => new Pool(work, work.required(0)).release(work.call.pointer(1)),
  pool_free: (work) => work.freeThrough((pool) => new Pool(work, pool).free()),
};
