// Reads a structure out of memory as a `Thumbnail`: its nodes or cells, what points at them, and its counters.
import { elementOf, isByte } from '../../lang/type-questions';
import { type Field, type RecordDefinition, type Type, definitionOf, sizeOf } from '../../lang/types';
import { type Pointer, isNull, plus, samePointer } from '../../memory/pointer';
import { NAMES } from '../../trace/field-names';
import { TAIL_NAME } from '../planning/subjects';
import {
  forwardLinksOf,
  isCounterName,
  isNodePointer,
  isStructure,
  linksOf,
  recordOf,
} from '../reading/structure-types';
import type { Thumbnail, ThumbnailNode, ThumbnailPart } from '../report';
import type { Peek } from './peek';

const MOST_NODES = 40;
const MOST_CELLS = 256;

export interface Holder {
  name: string;
  type: Type;
  at: Pointer;
}

export interface Look {
  thumbnail: Thumbnail;
  /** How many live nodes are linked; missing if the structure has no links. */
  nodes?: number;
  counters: Map<string, number>;
}

export function look(peek: Peek, holders: Holder[]): Look {
  return new ThumbnailReader(peek).look(holders);
}

class ThumbnailReader {
  private readonly parts: ThumbnailPart[] = [];
  private readonly notes: string[] = [];
  private readonly counters = new Map<string, number>();
  private readonly heads: Holder[] = [];
  private readonly seen = new Map<number, ThumbnailNode>();
  private readonly opened = new Set<number>();
  private sentinel?: Pointer;
  private hasBuckets = false;
  private hasUnseenNodes = false;

  constructor(private readonly peek: Peek) {}

  look(holders: Holder[]): Look {
    for (const holder of holders) this.open(holder, true);
    // A head before a tail, so that the tail is a tag on the head's chain.
    const heads = this.heads.sort((a, b) => Number(TAIL_NAME.test(a.name)) - Number(TAIL_NAME.test(b.name)));
    const nulls = heads.filter((head) => !this.follow(head));
    if (nulls.length < heads.length) this.notes.unshift(...nulls.map(({ name }) => `${name} is NULL`));
    const nodes = [...this.seen.values()].filter(({ isFreed }) => !isFreed).length;
    const isCounted = heads.length > 0 && !this.hasBuckets && !this.hasUnseenNodes;
    return {
      thumbnail: { parts: this.parts, notes: this.notes },
      nodes: isCounted ? nodes : undefined,
      counters: this.counters,
    };
  }

  private open({ name, type, at }: Holder, isVariable = false): void {
    const { peek } = this;
    if (isNodePointer(type)) {
      if (NAMES.sentinel.test(name)) this.sentinel = peek.pointer(at);
      else this.heads.push({ name, type, at });
    } else if (type.kind === 'integer') {
      const value = peek.number(at, type);
      if (isVariable && !isCounterName(name)) return;
      if (value !== undefined) this.counters.set(name, value);
      this.notes.push(`${name} ${value ?? 'unset'}`);
    } else if (type.kind === 'record') {
      const record = definitionOf(type);
      if (linksOf(record).length > 0) return void this.nodesFrom(at, record, name);
      for (const field of record.fields ?? []) if (!field.bits) this.open({ ...field, at: plus(at, field.offset) });
    } else if (type.kind === 'array') this.cells(name, type.element, at, sizeOf(type));
    else if (type.kind === 'pointer' && type.target.kind !== 'function' && type.target.kind !== 'void') {
      const target = peek.pointer(at);
      if (!target || isNull(target) || peek.isFreed(target))
        return void this.notes.push(`${name} is ${!target ? 'unset' : isNull(target) ? 'NULL' : 'freed'}`);
      if (
        this.opened.has(target.address) ||
        (type.target.kind === 'record' && type.target.record.fields === undefined && !definitionOf(type.target).fields)
      )
        return;
      this.opened.add(target.address);
      const isOne =
        isStructure(recordOf(type)) && type.target.kind === 'record' && peek.roomAt(target) < 2 * sizeOf(type.target);
      if (isOne) this.open({ name, type: type.target, at: target });
      else this.cells(name, type.target, target, peek.roomAt(target));
    }
  }

  private cells(name: string, element: Type, start: Pointer, bytes: number): void {
    const size = sizeOf(element);
    if (size === 0 || element.kind === 'array' ? !isByte(elementOf(element)) : false) return;
    const places = Array.from({ length: Math.min(MOST_CELLS, Math.floor(bytes / size)) }, (_, index) =>
      plus(start, index * size),
    );
    if (isNodePointer(element)) {
      this.hasBuckets = true;
      for (const [index, at] of places.entries()) {
        const target = this.peek.pointer(at);
        if (target && !isNull(target)) this.nodesFrom(target, recordOf(element)!, `[${index}]`);
      }
      return;
    }
    const { granules } = this.peek.memory.space;
    const isBlank = ({ address }: Pointer): boolean => {
      for (let offset = 0; offset < size; offset++) if (granules.byte(address + offset) !== 0) return false;
      return true;
    };
    const cells = places
      .slice(0, places.findLastIndex((at) => !isBlank(at)) + 1)
      .map((at) => this.peek.text(at, element));
    if (cells.length > 0)
      this.parts.push({ kind: 'cells', name, cells: cells.slice(0, MOST_NODES), hasMore: cells.length > MOST_NODES });
  }

  /** False for NULL. */
  private follow({ name, type, at }: Holder): boolean {
    const target = this.peek.pointer(at);
    if (!target) this.notes.push(`${name} is unset`);
    else if (this.isEnd(target)) return false;
    else this.nodesFrom(target, recordOf(type)!, name);
    return true;
  }

  private isEnd(pointer: Pointer): boolean {
    return isNull(pointer) || (this.sentinel !== undefined && samePointer(pointer, this.sentinel));
  }

  private nodesFrom(start: Pointer, record: RecordDefinition, tag: string): void {
    if (!this.seen.has(start.address)) {
      const links = forwardLinksOf(record);
      if (this.peek.roomAt(start) === 0) return void this.notes.push(`${tag} points at no node`);
      const isTwoWay = links.length === 2 && this.leadsBack(start, links[1], links[0]);
      if (links.some(({ type }) => type.kind !== 'pointer')) this.countOnly(start, record);
      else if (links.length === 1 || isTwoWay) this.chain(start, record, links.at(-1)!, TAIL_NAME.test(tag));
      else this.parts.push({ kind: 'tree', root: this.tree(start, record, links) });
    }
    this.seen.get(start.address)?.tags.push(tag);
  }

  /** Some call the two links of a list `left` and `right`. */
  private leadsBack(node: Pointer, there: Field, back: Field): boolean {
    const next = this.peek.pointer(plus(node, there.offset));
    const again = next && this.peek.pointer(plus(next, back.offset));
    return again !== undefined && samePointer(again, node);
  }

  private node(at: Pointer, record: RecordDefinition): ThumbnailNode {
    const node = { text: this.peek.text(at, { kind: 'record', record }), isFreed: this.peek.isFreed(at), tags: [] };
    this.seen.set(at.address, node);
    for (const link of node.isFreed ? [] : linksOf(record)) {
      if (forwardLinksOf(record).includes(link) || link.type.kind !== 'pointer') continue;
      const target = this.peek.pointer(plus(at, link.offset));
      if (!target || this.peek.isFreed(target))
        this.notes.push(`${link.name} of ${node.text} is ${target ? 'freed' : 'unset'}`);
    }
    return node;
  }

  private chain(start: Pointer, record: RecordDefinition, link: Field, isFromTail: boolean): void {
    const nodes: ThumbnailNode[] = [];
    let end: (ThumbnailPart & { kind: 'chain' })['end'] | undefined;
    for (let at: Pointer | undefined = start; end === undefined;) {
      const node = this.node(at!, record);
      nodes.push(node);
      at = this.peek.pointer(plus(at!, link.offset));
      const known = at && this.seen.get(at.address);
      if (node.isFreed) end = 'unknown';
      else if (!at) end = 'unset';
      else if (this.isEnd(at)) end = 'null';
      else if (known) end = nodes.includes(known) ? nodes.indexOf(known) : 'more';
      else if (this.peek.roomAt(at) === 0) end = 'unset';
      else if (nodes.length === MOST_NODES) end = 'more';
    }
    // A ring that is held by its last node starts with the one after that.
    if (isFromTail && end === 0) nodes.push(nodes.shift()!);
    this.parts.push({ kind: 'chain', nodes, end });
  }

  private tree(at: Pointer, record: RecordDefinition, links: Field[]): ThumbnailNode {
    const node = this.node(at, record);
    const leaf = (text: string): ThumbnailNode => ({ text, isFreed: false, tags: [] });
    if (node.isFreed) return node;
    node.children = links.map((link) => {
      const child = this.peek.pointer(plus(at, link.offset));
      if (child && this.isEnd(child)) return null;
      if (!child || this.peek.roomAt(child) === 0) return leaf('?');
      if (this.seen.has(child.address)) return leaf(`↩${this.seen.get(child.address)!.text}`);
      return this.seen.size < MOST_NODES ? this.tree(child, record, links) : leaf('…');
    });
    return node;
  }

  /** A trie or a B-tree is too wide for a thumbnail. */
  private countOnly(start: Pointer, record: RecordDefinition): void {
    const nodes = new Map([[start.address, start]]);
    for (const node of nodes.values()) {
      for (const { offset, type } of this.peek.isFreed(node) ? [] : linksOf(record)) {
        for (let more = 0; more < sizeOf(type); more += 8) {
          const child = this.peek.pointer(plus(node, offset + more));
          if (child && this.peek.roomAt(child) > 0) nodes.set(child.address, child);
        }
      }
    }
    const freed = [...nodes.values()].filter((node) => this.peek.isFreed(node)).length;
    this.hasUnseenNodes = true;
    this.notes.push(`${nodes.size} ${nodes.size === 1 ? 'node' : 'nodes'}${freed > 0 ? `, ${freed} freed` : ''}`);
  }
}
