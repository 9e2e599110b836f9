import { fail } from './fault';
import { FIRST_BLOCK, LAST_BLOCK } from './layout';

export const enum Region {
  Stack,
  Global,
  Heap,
  Literal,
  Break,
  Library,
  Function,
  /** Carved from a heap block by the core's pool. */
  Pool,
}

/** The words of one block's record. */
export const enum Entry {
  Id,
  Address,
  Size,
  /** The region, the `Flag`s, and from bit 16 the index of a heap block's type. */
  Flags,
  /** For a heap block, the site that allocated it. For any other, what its maker chose to recognize it by. */
  Origin,
  BornAtStep,
  EndSite,
  EndedAtStep,
  Length,
}

export const enum Flag {
  RegionMask = 7,
  Ended = 8,
  ReadOnly = 16,
  /** Nothing can point to it once it has ended, so a long run need not remember it until a sweep. */
  Fleeting = 32,
  /** The core built this node as part of a ring. */
  InRing = 64,
  /** The program has seen its address as an integer. */
  Exposed = 128,
  /** The program has measured, or crossed, the distance between it and another block. */
  Tied = 256,
  /** `realloc` has given its place to another block, so it has no bytes of its own: see growth.ts. */
  Superseded = 512,
}

/**
 * What is known of each block, live or remembered. Accesses that succeed never come here. A record sits at its
 * identity modulo the capacity, and identities whose place is taken are skipped, so a lookup is one probe.
 */
export class BlockTable {
  entries = new Int32Array(1024 * Entry.Length);
  /** `entries` is the start of this. */
  storage = this.entries;
  count = 0;
  nextId = FIRST_BLOCK;

  get capacity(): number {
    return this.entries.length >> 3;
  }

  get isCrowded(): boolean {
    return this.count * 4 > this.capacity * 3;
  }

  /** The index of the block's record in `entries`, or -1. */
  find(id: number): number {
    const entry = (id << 3) & (this.entries.length - 1);
    return id !== 0 && this.entries[entry] === id ? entry : -1;
  }

  add(address: number, size: number, flags: number, origin: number, step: number): number {
    const entries = this.entries;
    const mask = entries.length - 1;
    let id = this.nextId;
    while (entries[(id << 3) & mask] !== 0) id++;
    if (id > LAST_BLOCK) fail('limit', 'the run has made two billion objects, which is as many as can be told apart');
    const entry = (id << 3) & mask;
    entries[entry] = id;
    entries[entry + Entry.Address] = address;
    entries[entry + Entry.Size] = size;
    entries[entry + Entry.Flags] = flags;
    entries[entry + Entry.Origin] = origin;
    entries[entry + Entry.BornAtStep] = step;
    this.nextId = id + 1;
    this.count++;
    return id;
  }

  end(entry: number, site: number, step: number): void {
    this.entries[entry + Entry.Flags] |= Flag.Ended;
    this.entries[entry + Entry.EndSite] = site;
    this.entries[entry + Entry.EndedAtStep] = step;
  }

  forget(entry: number): void {
    this.entries[entry] = 0;
    this.count--;
  }

  grow(): void {
    const half = this.entries.length;
    this.resize(2 * half);
    const { entries } = this;
    for (let entry = 0; entry < half; entry += Entry.Length) {
      if (((entries[entry] << 3) & half) === 0) continue;
      for (let word = 0; word < Entry.Length; word++) entries[half + entry + word] = entries[entry + word];
      entries[entry] = 0;
    }
  }

  /** Records stay where they are, and those that no longer fit are dropped. */
  resize(length: number): void {
    if (length > this.storage.length) this.moveTo(new Int32Array(length));
    this.entries.fill(0, length);
    this.entries = this.storage.subarray(0, length);
  }

  moveTo(storage: Int32Array<ArrayBuffer>): void {
    storage.set(this.entries);
    this.storage = storage;
    this.entries = storage.subarray(0, this.entries.length);
  }

  address(entry: number): number {
    return this.entries[entry + Entry.Address];
  }

  size(entry: number): number {
    return this.entries[entry + Entry.Size];
  }

  region(entry: number): Region {
    return this.entries[entry + Entry.Flags] & Flag.RegionMask;
  }

  has(entry: number, flag: Flag): boolean {
    return (this.entries[entry + Entry.Flags] & flag) !== 0;
  }

  isLive(entry: number): boolean {
    return !this.has(entry, Flag.Ended);
  }

  typeIndex(entry: number): number {
    return this.entries[entry + Entry.Flags] >>> 16;
  }

  /** Calls `visit` with the record of each block, in no useful order. */
  forEach(visit: (entry: number) => void): void {
    for (let entry = 0; entry < this.entries.length; entry += Entry.Length) if (this.entries[entry] !== 0) visit(entry);
  }
}
