import type { Field } from '../../lang/types';
import { type Pointer, isNull, plus } from '../../memory/pointer';
import type { Work } from '../work';
import type { NodeShape } from './node-shape';
import type { Given } from './value-field';

/** What lists and binary trees have in common: nodes of one struct, each with a value. */
export class Nodes<Shape extends NodeShape> {
  constructor(
    readonly work: Work,
    readonly shape: Shape,
  ) {}

  given(index: number): Given {
    return this.shape.value.given(this.work, index);
  }

  label(node: Pointer): string {
    return this.shape.value.label(this.work.memory, node);
  }

  /** "node 3", or "NULL". */
  name(node: Pointer): string {
    return isNull(node) ? 'NULL' : `node ${this.label(node)}`;
  }

  hold(variable: string, node: Pointer): void {
    this.work.call.hold(variable, this.shape.pointer, node);
  }

  create(given: Given): Pointer {
    const { work } = this;
    const { struct, size, value } = this.shape;
    const room = size + value.roomFor(work, given);
    const node = work.allocate(room, struct, () => `allocate a node for ${value.keyText(given.key)}`);
    value.store(work.memory, node, given);
    this.hold('node', node);
    return node;
  }

  link(node: Pointer, field: Field, target: Pointer): void {
    const caption = (): string => `point ${field.name} of ${this.name(node)} at ${this.name(target)}`;
    this.work.point(plus(node, field.offset), target, caption);
  }

  /** Writes the pointer whose address is the call's first argument. */
  setHolder(target: Pointer): void {
    const { work } = this;
    work.point(work.call.pointer(0), target, () => `point ${work.holderText()} at ${this.name(target)}`);
  }

  free(node: Pointer): void {
    this.work.free(node, () => `free ${this.name(node)}`);
  }
}
