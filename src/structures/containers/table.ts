import { type Type, sizeOf } from '../../lang/types';
import { NULL, type Pointer, isNull, plus } from '../../memory/pointer';
import { counted } from '../../text/english';
import { type Fields, fieldsBehind, targetOf } from '../declarations';
import { CycleGuard } from '../nodes/cycle-guard';
import { quote, quoteThrough } from '../printing/quotes';
import type { Procedure, Work } from '../work';
import { hash } from './hash';

const MOST_PER_BUCKET = 2;

export class Table {
  private readonly fields: Fields<'size' | 'bucket_count' | 'buckets'>;
  private readonly entry: Fields<'key' | 'value' | 'next'>;

  constructor(
    private readonly work: Work,
    private readonly table: Pointer,
    type: Type | undefined = work.call.typeOf(0),
  ) {
    this.fields = fieldsBehind(type);
    this.entry = fieldsBehind(this.fields.buckets.type);
  }

  /** The entry of a key or NULL, and the pointer that leads to it. */
  find(key: string): { entry: Pointer; link: Pointer; bucket: Pointer } {
    const { work } = this;
    const index = hash(key) % this.bucketCount();
    const bucket = plus(work.get(this.table, this.fields.buckets), 8 * index);
    work.step(() => `${quote(key)} hashes to bucket ${index}`, bucket);
    let link = bucket;
    for (const entry of this.chain(bucket)) {
      const isWatched = work.call.step();
      this.hold('cur', entry);
      const isFound = this.keyOf(entry) === key;
      if (isWatched)
        work.call.describe(isFound ? `found ${quote(key)}` : `${this.label(entry)} is not ${quote(key)}: go on`, entry);
      if (isFound) return { entry, link, bucket };
      link = plus(entry, this.entry.next.offset);
    }
    return { entry: NULL, link, bucket };
  }

  put(key: string, value: number): void {
    const { work } = this;
    const { entry: known, bucket } = this.find(key);
    if (!isNull(known)) {
      work.step(() => `set the value of ${quote(key)} to ${value}`, known);
      return work.setInt(known, this.entry.value, value);
    }
    const struct = targetOf(this.entry.next.type);
    const entry = work.allocate(sizeOf(struct), struct, () => `allocate an entry for ${quote(key)}`);
    this.hold('entry', entry);
    work.setInt(entry, this.entry.value, value);
    work.copyString(plus(entry, this.entry.key.offset), key, () => 'give it its own copy of the key');
    this.pushOnto(bucket, entry);
    if (this.resize(1) > MOST_PER_BUCKET * this.bucketCount()) this.rehash(2 * this.bucketCount());
  }

  remove(key: string): boolean {
    const { entry, link } = this.find(key);
    if (isNull(entry)) return false;
    this.work.point(link, this.work.get(entry, this.entry.next), () => `link the chain past ${quote(key)}`);
    this.resize(-1);
    this.freeEntry(entry);
    return true;
  }

  rehash(count: number): void {
    const { work, table, fields } = this;
    const [old, oldCount] = [work.get(table, fields.buckets), this.bucketCount()];
    const buckets = this.allocateBuckets(count);
    // Moving entries would hide a cycle, so each chain is read to its end first.
    for (let index = 0; index < oldCount; index++) {
      const bucket = plus(old, 8 * index);
      for (const entry of [...this.chain(bucket)]) {
        const target = hash(this.keyOf(entry)) % count;
        this.hold('cur', entry);
        const caption = (): string => `take ${this.label(entry)} from old bucket ${index}: it now hashes to ${target}`;
        work.point(bucket, work.get(entry, this.entry.next), caption);
        this.pushOnto(plus(buckets, 8 * target), entry);
      }
    }
    work.free(old, () => 'free the old buckets');
    this.useBuckets(buckets, count);
  }

  allocateBuckets(count: number): Pointer {
    const { work } = this;
    if (count < 1) work.reject(`a table needs at least 1 bucket, not ${count}`);
    const buckets = work.allocate(8 * count, this.entry.next.type, () => `allocate ${counted(count, 'empty bucket')}`);
    work.call.hold('buckets', this.fields.buckets.type, buckets);
    return buckets;
  }

  useBuckets(buckets: Pointer, count: number): void {
    this.work.point(plus(this.table, this.fields.buckets.offset), buckets, () => 'point the table at the new buckets');
    this.work.setInt(this.table, this.fields.bucket_count, count);
  }

  free(): void {
    const { work, table } = this;
    for (const entry of [...this.entries()]) this.freeEntry(entry);
    work.free(work.get(table, this.fields.buckets), () => 'free the buckets');
    work.free(table, () => 'free the table itself');
  }

  *entries(): Generator<Pointer> {
    const buckets = this.work.get(this.table, this.fields.buckets);
    for (let index = 0, count = this.bucketCount(); index < count; index++) yield* this.chain(plus(buckets, 8 * index));
  }

  keyOf(entry: Pointer): string {
    return this.work.memory.readString(this.work.get(entry, this.entry.key));
  }

  valueIn(entry: Pointer): number {
    return this.work.getInt(entry, this.entry.value);
  }

  private *chain(bucket: Pointer): Generator<Pointer> {
    const { work } = this;
    const guard = new CycleGuard();
    for (let entry = work.memory.readPointer(bucket); !isNull(entry); entry = work.get(entry, this.entry.next)) {
      if (guard.isRepeat(entry)) work.reject(`a chain has a cycle: it comes back to ${this.label(entry)}`);
      yield entry;
    }
  }

  private bucketCount(): number {
    const count = this.work.getInt(this.table, this.fields.bucket_count);
    return count > 0
      ? count
      : this.work.reject(`the table's bucket_count is ${count}`, 'make a table with table(buckets)');
  }

  private resize(change: number): number {
    const size = this.work.getInt(this.table, this.fields.size) + change;
    this.work.setInt(this.table, this.fields.size, size);
    return size;
  }

  private pushOnto(bucket: Pointer, entry: Pointer): void {
    const { work } = this;
    const first = work.memory.readPointer(bucket);
    if (!isNull(first) || !isNull(work.get(entry, this.entry.next))) {
      const caption = (): string =>
        `point next of ${this.label(entry)} at ${isNull(first) ? 'NULL' : this.label(first)}`;
      work.point(plus(entry, this.entry.next.offset), first, caption);
    }
    work.point(bucket, entry, () => `point the bucket at ${this.label(entry)}`);
  }

  private freeEntry(entry: Pointer): void {
    this.hold('cur', entry);
    this.work.free(this.work.get(entry, this.entry.key), () => `free the key ${this.label(entry)}`);
    this.work.free(entry, () => 'free its entry');
  }

  private hold(variable: string, entry: Pointer): void {
    this.work.call.hold(variable, this.entry.next.type, entry);
  }

  private label(entry: Pointer): string {
    return quoteThrough(this.work.memory, plus(entry, this.entry.key.offset));
  }
}

export const tableOperations: Record<string, Procedure> = {
  table(work) {
    const { call } = work;
    const [struct, count] = [targetOf(call.resultType), work.long(0)];
    const pointer = work.allocate(sizeOf(struct), struct, () => 'allocate a table');
    call.hold('table', call.resultType, pointer);
    const table = new Table(work, pointer, call.resultType);
    table.useBuckets(table.allocateBuckets(count), count);
    call.returnPointer(pointer);
  },
  table_put: (work) => new Table(work, work.required(0)).put(work.string(1), work.call.int(2)),
  table_get: (work) => work.call.returnPointer(new Table(work, work.required(0)).find(work.string(1)).entry),
  table_remove: (work) => work.call.returnInt(Number(new Table(work, work.required(0)).remove(work.string(1)))),
  table_rehash: (work) => new Table(work, work.required(0)).rehash(work.long(1)),
  table_free: (work) => work.freeThrough((table) => new Table(work, table).free()),
};
