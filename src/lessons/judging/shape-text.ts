// A list or a tree as it stands in memory, in the notation of `expect_list` and `expect_tree`.
import { isScalar } from '../../lang/types';
import type { Snapshot } from '../../trace/snapshot';
import { type Located, fieldOf, read, stateOf, stringIn } from './reading';

/** Longer than any shape that a check would spell out. */
const MOST_NODES = 1000;

const BROKEN_LINKS = { freed: '(a freed node)', ended: '(a local that has ended)', outside: '(outside any node)' };

export class ShapeWriter {
  private readonly seen = new Set<string>();

  constructor(
    private readonly snapshot: Snapshot,
    private readonly valueField: string,
  ) {}

  /** `1 -> 2 -> 3`, or `NULL`. */
  list(head: Located, next: string): string {
    const items: string[] = [];
    let node = this.follow(head);
    for (; typeof node !== 'string'; node = this.follow(fieldOf(node, next))) items.push(this.valueOf(node));
    return (node === 'NULL' && items.length > 0 ? items : [...items, node]).join(' -> ');
  }

  /** `5(3, 8(NULL, 9))`, or `NULL`. */
  tree(root: Located | undefined, left: string, right: string): string {
    const node = this.follow(root);
    if (typeof node === 'string') return node;
    const children = [left, right].map((side) => this.tree(fieldOf(node, side), left, right)).join(', ');
    return this.valueOf(node) + (children === 'NULL, NULL' ? '' : `(${children})`);
  }

  /** The node that a link leads to, or the words for why the walk ends there. */
  private follow(link: Located | undefined): Located | string {
    if (link?.type.kind !== 'pointer') return '(no pointer)';
    const value = read(this.snapshot, link);
    if (value.kind !== 'pointer') return value.kind === 'unset' ? '(an unset pointer)' : BROKEN_LINKS.outside;
    const state = stateOf(this.snapshot, value.value);
    if (state !== 'live') return state === 'NULL' ? state : BROKEN_LINKS[state];
    const node = { at: value.value, type: link.type.target };
    const key = `${node.at.block}:${node.at.address}`;
    if (this.seen.has(key)) return `(back to ${this.valueOf(node)})`;
    return this.seen.add(key).size > MOST_NODES ? '…' : node;
  }

  private valueOf(node: Located): string {
    const field = fieldOf(node, this.valueField);
    if (!field) return '?';
    const string = stringIn(this.snapshot, field);
    if (string !== undefined || !isScalar(field.type)) return string ?? '?';
    const value = read(this.snapshot, field);
    if (value.kind === 'pointer') return `(${this.valueField}: ${stateOf(this.snapshot, value.value)})`;
    return 'value' in value ? String(value.value) : '?';
  }
}

/** Spaces around the notation's own marks make no difference. */
export function isSameShape(one: string, other: string): boolean {
  const marked = (shape: string): string[] => shape.split(/(->|[(),])/).map((piece) => piece.trim());
  return marked(one).join('') === marked(other).join('');
}
