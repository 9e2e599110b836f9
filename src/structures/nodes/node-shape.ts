// Which fields of a struct, the core's or the user's, are its links and its value.
import { type Field, type RecordType, type Type, definitionOf, pointerTo, sizeOf, typeName } from '../../lang/types';
import { coreNameOf } from '../declarations';
import { ValueField } from './value-field';

export interface Misfit {
  problem: string;
  help?: string;
}

export interface NodeShape {
  readonly struct: RecordType;
  readonly pointer: Type;
  readonly size: number;
  readonly value: ValueField;
}

export interface ListShape extends NodeShape {
  readonly next: Field;
  readonly prev?: Field;
}

export interface TreeShape extends NodeShape {
  readonly left: Field;
  readonly right: Field;
  readonly parent?: Field;
  readonly height?: Field;
}

const NEXT = /next|nxt|succ|forward|after|^[fr]link$|^[nr]$/i;
const PREV = /prev|prv|prior|pred|back|before|^[bl]link$|^[pl]$/i;
/** Second links that lead somewhere else than back. */
const ASIDE = /rand|arb|child|down|bottom|skip|jump|parent|head|tail|sub/i;
const LEFT = /left|less|small|^l(_?(child|ch|c|link|ptr))?$/i;
const RIGHT = /right|great|large|^r(_?(child|ch|c|link|ptr))?$/i;
const PARENT = /parent|father|^(up|p|par)$/i;
const HEIGHT = /height|^ht?$/i;

function named(fields: Field[], pattern: RegExp): Field | undefined {
  return fields.find(({ name }) => pattern.test(name));
}

/** The struct's name in a message. */
export function structName(struct: Type): string {
  return coreNameOf(struct) ?? typeName({ ...struct, isConst: false });
}

/** The fields that point to the struct itself, with `child[2]` as two of them, and the others. */
function splitFields(struct: RecordType): { links: Field[]; others: Field[] } {
  const isLink = (type: Type): boolean =>
    type.kind === 'pointer' && type.target.kind === 'record' && definitionOf(type.target) === definitionOf(struct);
  const links: Field[] = [];
  const others: Field[] = [];
  for (const field of definitionOf(struct).fields ?? []) {
    const { name, type, offset } = field;
    if (isLink(type)) links.push(field);
    else if (type.kind !== 'array' || !isLink(type.element)) others.push(field);
    else if (type.length === 2) {
      links.push(
        ...[0, 1].map((side) => ({ name: `${name}[${side}]`, type: type.element, offset: offset + 8 * side })),
      );
    }
  }
  return { links, others };
}

function nodeShape(struct: RecordType, valueField: Field | undefined): NodeShape | Misfit {
  const name = structName(struct);
  if (!valueField) return { problem: `${name} has only links, and no field for a value` };
  const value = ValueField.of(valueField);
  if (!value) return { problem: `the value of ${name}, ${valueField.name}, holds no number, string or pointer` };
  const plain: RecordType = { ...struct, isConst: false };
  return { struct: plain, pointer: pointerTo(plain), size: sizeOf(struct), value };
}

function findListShape(struct: RecordType): ListShape | Misfit {
  const name = structName(struct);
  const { links, others } = splitFields(struct);
  if (links.length === 0) {
    return { problem: `${name} has no link field`, help: `a list node needs a field that points to another ${name}` };
  }
  if (!named(links, NEXT) && named(links, /left|^l_?child$/i) && named(links, /right|^r_?child$/i)) {
    return { problem: `${name} is a node of a tree, not of a list`, help: 'use bst() and the tree_ operations' };
  }
  const next = named(links, NEXT) ?? links.find((link) => !PREV.test(link.name) && !ASIDE.test(link.name)) ?? links[0];
  const rest = links.filter((link) => link !== next);
  const prev = named(rest, PREV) ?? (rest.length === 1 && !ASIDE.test(rest[0].name) ? rest[0] : undefined);
  const node = nodeShape(struct, others[0]);
  return 'problem' in node ? node : { ...node, next, prev };
}

function findTreeShape(struct: RecordType): TreeShape | Misfit {
  const name = structName(struct);
  const { links, others } = splitFields(struct);
  if (links.length < 2) {
    const problem = `${name} has ${links.length === 0 ? 'no' : 'only one'} link field`;
    return { problem, help: `a node of a binary tree needs two fields that point to another ${name}` };
  }
  if (links.length === 2 && named(links, /next/i) && named(links, /prev/i)) {
    return { problem: `${name} is a node of a list, not of a tree`, help: 'use dlist() and the list_ operations' };
  }
  const parent = links.length > 2 ? named(links, PARENT) : undefined;
  const children = links.filter((link) => link !== parent);
  const namedRight = named(children, RIGHT);
  const rest = children.filter((link) => link !== namedRight);
  const left = named(rest, LEFT) ?? rest[0];
  const right = namedRight ?? rest.filter((link) => link !== left)[0];
  const counters = others.filter(({ type, bits }) => type.kind === 'integer' && !bits);
  const height = others.length > 1 ? named(counters, HEIGHT) : undefined;
  const valueField = others.find((field) => field !== height);
  const node = nodeShape(struct, valueField);
  return 'problem' in node ? node : { ...node, left, right, parent, height };
}

function remembered<Shape>(find: (struct: RecordType) => Shape | Misfit): (struct: RecordType) => Shape | Misfit {
  const shapes = new WeakMap<RecordType, Shape | Misfit>();
  return (struct) => {
    if (!definitionOf(struct).fields) {
      return { problem: `the fields of ${structName(struct)} are not known here`, help: 'define the struct first' };
    }
    let shape = shapes.get(struct);
    if (!shape) shapes.set(struct, (shape = find(struct)));
    return shape;
  };
}

export const listShapeOf = remembered(findListShape);
export const treeShapeOf = remembered(findTreeShape);

/** The shape behind a pointer type that the signature has accepted. */
export function shapeBehind<Shape extends NodeShape>(
  type: Type | undefined,
  shapeOf: (struct: RecordType) => Shape | Misfit,
): Shape {
  while (type?.kind === 'pointer') type = type.target;
  const shape = type?.kind === 'record' ? shapeOf(type) : undefined;
  if (!shape || 'problem' in shape) throw new Error('the signature promised a node');
  return shape;
}
