// The linked structs that are alive at one step, and the links between them.
import { type Field, type RecordDefinition, type Type, definitionOf, sizeOf } from '../../lang/types';
import { originOf } from '../../machine/blocks';
import type { Machine } from '../../machine/machine';
import { type Pointer, plus } from '../../memory/pointer';
import { liveHeapBlocks } from '../views/blocks';
import { readValue } from '../views/values';

/** A field, or an element of one, that points at a struct of its own kind. */
export interface LinkField {
  name: string;
  offset: number;
  type: Type;
}

export interface Node {
  at: Pointer;
  record: RecordDefinition;
  /** In the order of `linkFieldsOf`. A link that leads to no live node says what it holds instead. */
  links: (Node | 'NULL' | 'unset' | 'dangling')[];
}

/** By address. */
export type Nodes = Map<number, Node>;

const MOST_ELEMENTS = 32;
const known = new WeakMap<RecordDefinition, LinkField[]>();

export function linkFieldsOf(record: RecordDefinition): LinkField[] {
  const leadsHere = (type: Type): boolean =>
    type.kind === 'pointer' && type.target.kind === 'record' && definitionOf(type.target) === record;
  const partsOf = ({ name, type, offset }: Field): LinkField[] => {
    if (type.kind !== 'array') return leadsHere(type) ? [{ name, offset, type }] : [];
    const length = leadsHere(type.element) && (type.length ?? 0) <= MOST_ELEMENTS ? (type.length ?? 0) : 0;
    return Array.from({ length }, (_, index) => ({
      name: `${name}[${index}]`,
      offset: offset + 8 * index,
      type: type.element,
    }));
  };
  let links = known.get(record);
  if (!links) known.set(record, (links = record.isUnion ? [] : (record.fields ?? []).flatMap(partsOf)));
  return links;
}

export const isNode = (link: Node['links'][number] | undefined): link is Node => typeof link === 'object';

/** Those on the heap, and whatever they lead to. */
export function liveNodes(machine: Machine, isWanted: (record: RecordDefinition) => boolean): Nodes {
  const { memory } = machine;
  const { blocks } = memory.space;
  const nodes: Nodes = new Map();
  const nodeAt = (at: Pointer, record: RecordDefinition): Node => {
    const node = nodes.get(at.address) ?? { at, record, links: [] };
    nodes.set(at.address, node);
    return node;
  };
  for (const block of liveHeapBlocks(machine)) {
    const entry = blocks.find(block);
    const { type } = originOf(machine, entry);
    if (type?.kind === 'record' && sizeOf(type) === blocks.size(entry) && isWanted(definitionOf(type)))
      nodeAt({ address: blocks.address(entry), block }, definitionOf(type));
  }
  for (const node of nodes.values()) {
    for (const { offset, type } of linkFieldsOf(node.record)) {
      const value = readValue(machine, plus(node.at, offset), type);
      if (value.kind !== 'pointer') node.links.push('unset');
      else if (value.value.address === 0) node.links.push('NULL');
      else
        node.links.push(
          memory.faultOf(value.value, node.record.size, 'read') ? 'dangling' : nodeAt(value.value, node.record),
        );
    }
  }
  return nodes;
}

/** The same node at an earlier look. An address may have been given out again since. */
export function earlier(nodes: Nodes, node: Node): Node | undefined {
  const found = nodes.get(node.at.address);
  return found?.at.block === node.at.block ? found : undefined;
}

export function isSameLink(a: Node['links'][number] | undefined, b: Node['links'][number] | undefined): boolean {
  return isNode(a) && isNode(b) ? a.at.address === b.at.address && a.at.block === b.at.block : a === b;
}
