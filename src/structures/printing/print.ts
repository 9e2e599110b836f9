// `print`: any value as one line. Its strings hold a byte in each character, as output does.
import { isNumber, isPlainChar } from '../../lang/type-questions';
import { type BitRange, type PointerType, type RecordType, type Type, definitionOf, sizeOf } from '../../lang/types';
import { addressText } from '../../memory/address-text';
import { type Pointer, isNull, plus, samePointer } from '../../memory/pointer';
import { isVector, vectorLength } from '../containers/vector';
import { coreNameOf, fieldsBehind } from '../declarations';
import { type ListShape, type NodeShape, type TreeShape, listShapeOf, treeShapeOf } from '../nodes/node-shape';
import { isString, numberArgument, numberText, readNumber, storedSize } from '../nodes/scalars';
import type { Work } from '../work';
import { structurePrinters } from './print-structures';

/** Structs of the core that have a `next`, but are asked about one at a time. */
const PRINTED_ALONE = ['Entry', 'Cell', 'Chunk'];

class Printer {
  constructor(private readonly work: Work) {}

  argument(index: number): string {
    const { call } = this.work;
    const type = call.typeOf(index);
    if (type?.kind === 'pointer') return this.pointee(call.pointer(index), type);
    if (!type || !isNumber(type)) return type ? this.object(call.pointer(index), type) : '_';
    return numberText(numberArgument(call, index, type), type);
  }

  private pointee(pointer: Pointer, type: PointerType): string {
    const { memory } = this.work;
    const { target } = type;
    if (isNull(pointer)) return 'NULL';
    if (isPlainChar(target)) return memory.readString(pointer);
    if (target.kind === 'record' && definitionOf(target).fields) return this.structure(pointer, type, target);
    if (target.kind === 'array') return this.object(pointer, target);
    if (!isNumber(target)) return addressText(pointer);
    memory.check(pointer, 0, 'read');
    if (isVector(memory, pointer, target)) return this.elements(pointer, target, vectorLength(memory, pointer));
    return this.startsHeapArray(pointer, target)
      ? this.elements(pointer, target, this.fitting(pointer, target))
      : addressText(pointer);
  }

  private startsHeapArray(pointer: Pointer, element: Type): boolean {
    const { space, heap } = this.work.memory;
    const entry = space.blocks.find(pointer.block);
    const seenAs = heap.types.at(space.blocks.typeIndex(entry));
    return (
      space.blocks.address(entry) === pointer.address &&
      seenAs?.kind === element.kind &&
      sizeOf(seenAs) === sizeOf(element)
    );
  }

  /** How many elements lie between here and the end of the block. */
  private fitting(at: Pointer, element: Type): number {
    const extent = this.work.memory.heap.extentOf(at);
    return extent && sizeOf(element) > 0
      ? Math.floor((extent.start.address + extent.size - at.address) / sizeOf(element))
      : 0;
  }

  private structure(pointer: Pointer, type: PointerType, struct: RecordType): string {
    const { work } = this;
    const name = coreNameOf(struct);
    const printer = structurePrinters.get(name);
    if (printer) return printer(work, pointer, type);
    if (name === 'Queue') {
      const { head } = fieldsBehind<'head'>(type);
      return this.pointee(work.get(pointer, head), head.type as PointerType);
    }
    if (name && PRINTED_ALONE.includes(name)) return this.object(pointer, struct);
    const [list, tree] = [listShapeOf(struct), treeShapeOf(struct)];
    if ('problem' in list) return 'problem' in tree ? this.object(pointer, struct) : this.tree(pointer, tree);
    return 'problem' in tree || this.isLinkedAsList(pointer, list, tree)
      ? this.list(pointer, list)
      : this.tree(pointer, tree);
  }

  /** For a struct whose links could make either. */
  private isLinkedAsList(node: Pointer, { next, prev }: ListShape, { left, right }: TreeShape): boolean {
    if (/next/i.test(next.name)) return left.offset === next.offset || right.offset === next.offset;
    const after = this.work.get(node, next);
    return prev !== undefined && !isNull(after) && samePointer(this.work.get(after, prev), node);
  }

  private valueText(node: Pointer, { value: { field } }: NodeShape): string {
    const { memory } = this.work;
    const at = plus(node, field.offset);
    if (isNumber(field.type)) return numberText(readNumber(memory, at, field.type, field.bits), field.type);
    return this.object(at, field.type);
  }

  private list(head: Pointer, shape: ListShape): string {
    const texts = new Map<number, string>();
    let node = head;
    for (; !isNull(node) && !texts.has(node.address); node = this.work.get(node, shape.next)) {
      texts.set(node.address, this.valueText(node, shape));
    }
    return [...texts.values()].join(' -> ') + (isNull(node) ? '' : ` -> (back to ${texts.get(node.address)})`);
  }

  private tree(root: Pointer, shape: TreeShape): string {
    const seen = new Set<number>();
    const texts: string[] = [];
    const waiting: Pointer[] = [];
    const goLeft = (from: Pointer): void => {
      for (let node = from; !isNull(node); node = this.work.get(node, shape.left)) {
        if (seen.has(node.address)) return void texts.push(`(back to ${this.valueText(node, shape)})`);
        seen.add(node.address);
        waiting.push(node);
      }
    };
    goLeft(root);
    for (let node = waiting.pop(); node; node = waiting.pop()) {
      texts.push(this.valueText(node, shape));
      goLeft(this.work.get(node, shape.right));
    }
    return texts.join(' ');
  }

  private elements(at: Pointer, element: Type, count: number): string {
    const texts: string[] = [];
    for (let index = 0; index < count; index++) texts.push(this.object(plus(at, index * sizeOf(element)), element));
    return `[${texts.join(', ')}]`;
  }

  /** What lies at an address. It follows no pointer but a string's, and shows what is unset as `?`. */
  private object(at: Pointer, type: Type, bits?: BitRange, isInUnion = false): string {
    const { memory } = this.work;
    memory.check(at, storedSize(type, bits), 'read');
    if (type.kind === 'record') {
      const { fields = [], isUnion } = definitionOf(type);
      const texts = fields.map((field) => {
        const text = this.object(plus(at, field.offset), field.type, field.bits, isInUnion || isUnion);
        return field.name === '' ? text : `${field.name} = ${text}`;
      });
      return `{${texts.join(', ')}}`;
    }
    if (type.kind === 'array') {
      const count = type.length || this.fitting(at, type.element);
      if (!isString(type)) return this.elements(at, type.element, count);
      return memory.isReadable(at, 1) ? memory.readString(at, count) : '?';
    }
    if (!memory.isReadable(at, storedSize(type, bits))) return '?';
    if (isNumber(type)) return numberText(readNumber(memory, at, type, bits), type);
    const pointer = memory.readPointer(at);
    if (isNull(pointer)) return 'NULL';
    return isString(type) && !isInUnion ? memory.readString(pointer) : addressText(pointer);
  }
}

export function print(work: Work): void {
  const printer = new Printer(work);
  work.call.print(`${Array.from({ length: work.call.count }, (_, index) => printer.argument(index)).join(' ')}\n`);
}
