// Which types hold a structure, and which only a value.
import { elementOf, isByte, isNumber } from '../../lang/type-questions';
import { type Field, type RecordDefinition, type Type, definitionOf } from '../../lang/types';
import { NAMES } from '../../trace/field-names';

/** The record that a type is, or points to through any number of pointers. */
export function recordOf(type: Type): RecordDefinition | undefined {
  if (type.kind === 'pointer') return recordOf(type.target);
  return type.kind === 'record' ? definitionOf(type) : undefined;
}

export function pointerDepth(type: Type): number {
  return type.kind === 'pointer' ? 1 + pointerDepth(type.target) : 0;
}

/** The fields that lead to the record's own kind. */
export function linksOf(record: RecordDefinition): Field[] {
  const leadsBack = (type: Type): boolean =>
    type.kind === 'array' ? leadsBack(type.element) : type.kind === 'pointer' && recordOf(type) === record;
  return record.fields?.filter(({ type }) => leadsBack(type)) ?? [];
}

export function isNode(record: RecordDefinition | undefined): boolean {
  return record !== undefined && linksOf(record).length > 0;
}

export function isNodePointer(type: Type): boolean {
  return pointerDepth(type) === 1 && isNode(recordOf(type));
}

/** The links that lead away from the start: one in a list, more in a tree. */
export function forwardLinksOf(record: RecordDefinition): Field[] {
  const links = linksOf(record);
  const forward = links.filter(({ name }) => !NAMES.back.test(name) && !/^pre?$|^p$/i.test(name));
  const next = forward.filter(({ name }) => /^(next|nxt|link)/i.test(name));
  if (next.length === 1 && !forward.some(({ name }) => NAMES.eldest.test(name))) return next;
  return forward.length > 0 ? forward : links.slice(0, 1);
}

/** A node, or what holds nodes or a row of elements. A name and a mark are a value. */
export function isStructure(record: RecordDefinition | undefined): boolean {
  const fields = record?.alias === 'FILE' ? [] : (record?.fields ?? []);
  const hasEnd = fields.some(({ name, type }) => type.kind === 'integer' && isCounterName(name));
  return fields.some(({ type }) => {
    if (type.kind === 'record') return isStructure(definitionOf(type));
    const element = elementOf(type);
    if (!element || element.kind === 'function' || element.kind === 'void') return false;
    return (
      hasEnd ||
      !(isByte(element) || (type.kind === 'array' && isNumber(element))) ||
      (type.kind === 'array' && !isByte(element) && fields.length === 1)
    );
  });
}

export function isCounterName(name: string): boolean {
  return NAMES.end.test(name) || /^(n|used)$|size|len|count|cnt|^num.|^n_|^n[A-Z]|cap/i.test(name);
}

/** Whether `inner` is somewhere below `outer`. */
export function holds(outer: RecordDefinition, inner: RecordDefinition, seen = new Set<RecordDefinition>()): boolean {
  if (seen.has(outer)) return false;
  seen.add(outer);
  return (outer.fields ?? []).some(({ type }) => {
    const record = innermostRecord(type);
    return record !== undefined && (record === inner || holds(record, inner, seen));
  });
}

export function innermostRecord(type: Type): RecordDefinition | undefined {
  const element = elementOf(type);
  return element ? innermostRecord(element) : recordOf(type);
}
