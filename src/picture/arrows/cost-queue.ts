/** A binary heap of whole numbers, cheapest first. */
export class CostQueue {
  private readonly items: number[] = [];
  private readonly costs: number[] = [];

  get cheapest(): number {
    return this.items.length > 0 ? this.costs[0] : Infinity;
  }

  push(item: number, cost: number): void {
    const { items, costs } = this;
    let at = items.length;
    for (let parent = (at - 1) >> 1; at > 0 && costs[parent] > cost; at = parent, parent = (at - 1) >> 1) {
      items[at] = items[parent];
      costs[at] = costs[parent];
    }
    items[at] = item;
    costs[at] = cost;
  }

  pop(): number {
    const { items, costs } = this;
    const top = items[0];
    const size = items.length - 1;
    const item = items[size];
    const cost = costs[size];
    let at = 0;
    for (let child = 1; child < size; at = child, child = 2 * at + 1) {
      if (child + 1 < size && costs[child + 1] < costs[child]) child += 1;
      if (costs[child] >= cost) break;
      items[at] = items[child];
      costs[at] = costs[child];
    }
    items[at] = item;
    costs[at] = cost;
    items.pop();
    costs.pop();
    return top;
  }
}
