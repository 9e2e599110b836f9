import { type Type, sizeOf } from '../../lang/types';
import { NULL, type Pointer, isNull, plus } from '../../memory/pointer';
import { type Fields, fieldsBehind, targetOf } from '../declarations';
import { listShapeOf, shapeBehind } from '../nodes/node-shape';
import type { Procedure, Work } from '../work';
import { LinkedList } from './linked-list';
import { freeNodes } from './list';

class Queue {
  private readonly fields: Fields<'head' | 'tail' | 'size'>;
  private readonly list: LinkedList;

  constructor(
    private readonly work: Work,
    private readonly queue: Pointer,
    type: Type | undefined = work.call.typeOf(0),
  ) {
    this.fields = fieldsBehind(type);
    this.list = new LinkedList(work, shapeBehind(this.fields.head.type, listShapeOf));
  }

  enqueue(value: number): void {
    const { work, queue, fields, list } = this;
    const tail = work.get(queue, fields.tail);
    const isEmpty = isNull(work.get(queue, fields.head));
    const node = list.create({ key: value });
    if (isEmpty) this.aim('head', node);
    else list.link(tail, list.shape.next, node);
    this.aim('tail', node);
    work.setInt(queue, fields.size, work.getInt(queue, fields.size) + 1);
  }

  dequeue(): void {
    const { work, queue, fields, list } = this;
    const head = work.get(queue, fields.head);
    if (isNull(head)) work.reject(`${work.call.textOf(0)} is an empty queue`, 'test its size before you dequeue');
    const giveResult = list.shape.value.resultOf(work, head);
    const after = list.next(head);
    list.hold('cur', head);
    this.aim('head', after);
    work.setInt(queue, fields.size, work.getInt(queue, fields.size) - 1);
    if (isNull(after)) this.aim('tail', NULL);
    list.free(head);
    giveResult();
  }

  free(): void {
    freeNodes(this.list, this.work.get(this.queue, this.fields.head));
    this.work.free(this.queue, () => 'free the queue itself');
  }

  private aim(end: 'head' | 'tail', node: Pointer): void {
    this.work.point(
      plus(this.queue, this.fields[end].offset),
      node,
      () => `point the ${end} at ${this.list.name(node)}`,
    );
  }
}

export const queueOperations: Record<string, Procedure> = {
  queue(work) {
    const { call } = work;
    const struct = targetOf(call.resultType);
    const pointer = work.allocate(sizeOf(struct), struct, () => 'allocate an empty queue');
    call.hold('queue', call.resultType, pointer);
    const queue = new Queue(work, pointer, call.resultType);
    for (let index = 0; index < call.count; index++) queue.enqueue(call.int(index));
    call.returnPointer(pointer);
  },
  enqueue: (work) => new Queue(work, work.required(0)).enqueue(work.call.int(1)),
  dequeue: (work) => new Queue(work, work.required(0)).dequeue(),
  queue_free: (work) => work.freeThrough((queue) => new Queue(work, queue).free()),
};
