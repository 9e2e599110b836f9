// The stores of one initializer. A designator can come back to a part, and then what was stored there is dropped.
import type { Initializer, InitializerPart } from '../../tree';
import { type RecordDefinition, sizeOf } from '../../types';

export class Stores {
  /** Just past the last byte that is stored. */
  end = 0;
  private readonly all: InitializerPart[] = [];
  private readonly dropped = new Set<InitializerPart>();
  /** The parts that start in each page, made when a designator first comes back. */
  private pages?: Map<number, InitializerPart[]>;
  /** For each union, by its offset, the member that it holds. */
  private readonly unionMembers = new Map<RecordDefinition, Map<number, number>>();

  get count(): number {
    return this.all.length;
  }

  add(part: InitializerPart): void {
    const size =
      'bytes' in part
        ? part.bytes.length
        : part.bits
          ? Math.ceil((part.bits.shift + part.bits.width) / 8)
          : sizeOf(part.value.type);
    this.end = Math.max(this.end, part.offset + size);
    this.all.push(part);
    if (this.pages) addToPage(this.pages, part);
  }

  since(count: number): InitializerPart[] {
    return this.all.slice(count).filter((part) => !this.dropped.has(part));
  }

  parts(): Initializer {
    return this.dropped.size === 0 ? this.all : this.since(0);
  }

  clear(offset: number, size: number): void {
    if (offset >= this.end) return;
    if (!this.pages) {
      this.pages = new Map();
      for (const part of this.all) addToPage(this.pages, part);
    }
    const [first, last] = [pageOf(offset), pageOf(offset + size)];
    const isSparse = last - first > this.pages.size;
    const numbers = isSparse ? [...this.pages.keys()] : Array.from({ length: last - first + 1 }, (_, at) => first + at);
    for (const number of numbers) {
      const kept: InitializerPart[] = [];
      for (const part of this.pages.get(number) ?? [])
        if (part.offset >= offset && part.offset < offset + size) this.dropped.add(part);
        else kept.push(part);
      if (kept.length > 0) this.pages.set(number, kept);
      else this.pages.delete(number);
    }
  }

  chooseMember(union: RecordDefinition, offset: number, index: number): void {
    const members = this.unionMembers.get(union) ?? new Map<number, number>();
    this.unionMembers.set(union, members);
    if ((members.get(offset) ?? index) !== index) this.clear(offset, union.size);
    members.set(offset, index);
  }
}

function pageOf(offset: number): number {
  return Math.floor(offset / 64);
}

function addToPage(pages: Map<number, InitializerPart[]>, part: InitializerPart): void {
  const page = pages.get(pageOf(part.offset));
  if (page) page.push(part);
  else pages.set(pageOf(part.offset), [part]);
}
