import { type Type, definitionOf } from '../lang/types';

/** A granule has 13 bits for a type. Types beyond that go unrecorded, which only makes a picture plainer. */
const MOST_TYPES = 1 << 13;

/** Numbers the types that blocks are seen as. It only grows, so checkpoints need not hold it. */
export class TypeTable {
  private readonly types: (Type | undefined)[] = [undefined];
  private readonly indexes = new Map<object, number>();

  indexOf(type: Type): number {
    const key = type.kind === 'record' ? definitionOf(type) : type;
    let index = this.indexes.get(key);
    if (index === undefined) {
      if (this.types.length === MOST_TYPES) return 0;
      index = this.types.push(type.isConst ? { ...type, isConst: false } : type) - 1;
      this.indexes.set(key, index);
    }
    return index;
  }

  at(index: number): Type | undefined {
    return this.types[index];
  }
}
