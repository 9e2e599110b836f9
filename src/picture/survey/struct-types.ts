// What the picture asks about types: whether they link to their own kind, what they hold, and what to call them.
import { fieldsOf, flexibleField, looksAlike, recordOf, targetOf } from '../../lang/type-questions';
import { sizeOf, typeName } from '../../lang/types';
import type { RecordDefinition, Type } from '../../lang/types';
import { NAMES } from '../../trace/field-names';

/** Whether an object of type `outer` has something like `inner` at this offset. */
export function holdsAt(outer: Type, offset: number, inner: Type): boolean {
  if (offset === 0 && looksAlike(outer, inner)) return true;
  if (outer.kind === 'array') {
    const stride = sizeOf(outer.element);
    return stride > 0 && holdsAt(outer.element, offset % stride, inner);
  }
  const flexible = flexibleField(outer);
  return fieldsOf(outer).some((field) => {
    const within = offset - field.offset;
    return within >= 0 && (field === flexible || within < sizeOf(field.type)) && holdsAt(field.type, within, inner);
  });
}

/** The fields through which a struct leads to its own kind. */
export interface SelfLinks {
  /** Paths such as `next`, `link.prev` and `kid[1]`. */
  single: string[];
  /** Arrays of pointers within the struct, as `child[]`. */
  arrays: string[];
  /** Pointers to such arrays. */
  indirect: string[];
}

/** `struct node *next` in a struct that is only called `node` or `Node` compiles, with warnings, and works. */
function isMeantAs(target: RecordDefinition | undefined, record: RecordDefinition): boolean {
  const misnamed = target && !target.fields ? target.tag?.toLowerCase() : undefined;
  return (
    target === record ||
    (misnamed !== undefined && [record.tag, record.alias].some((name) => name?.toLowerCase() === misnamed))
  );
}

const selfLinksByRecord = new WeakMap<RecordDefinition, SelfLinks>();

export function selfLinksOf(record: RecordDefinition): SelfLinks {
  const known = selfLinksByRecord.get(record);
  if (known) return known;
  const links: SelfLinks = { single: [], arrays: [], indirect: [] };
  const visit = (holder: RecordDefinition, prefix: string): void => {
    // A link to an embedded struct's own kind is how intrusive lists are made.
    const leadsBack = (type: Type | undefined): boolean =>
      [record, holder].some((own) => isMeantAs(recordOf(targetOf(type)), own));
    for (const { name, type } of holder.fields ?? []) {
      const path = prefix + name;
      const nested = recordOf(type);
      if (nested) visit(nested, name === '' ? prefix : `${path}.`);
      else if (leadsBack(type)) links.single.push(path);
      else if (leadsBack(targetOf(type))) links.indirect.push(path);
      else if (type.kind !== 'array' || !leadsBack(type.element)) continue;
      else if (type.length === 2 && NAMES.pair.test(name)) links.single.push(`${path}[0]`, `${path}[1]`);
      else links.arrays.push(`${path}[]`);
    }
  };
  visit(record, '');
  selfLinksByRecord.set(record, links);
  return links;
}

export function isLinked(type: Type | undefined): boolean {
  const record = recordOf(type);
  if (!record) return false;
  const { single, arrays, indirect } = selfLinksOf(record);
  return single.length + arrays.length + indirect.length > 0;
}

const spellings = new WeakMap<Type, string>();

export function spelled(type: Type): string {
  let name = spellings.get(type);
  if (name === undefined) spellings.set(type, (name = typeName(type)));
  return name;
}

/** For titles, where room is short: `node *[8]` for `const struct node *[8]`. */
export function shortTypeName(type: Type): string {
  const alias = recordOf(type)?.alias;
  return (type.alias === undefined && alias !== undefined ? alias : spelled(type)).replace(
    /\b(?:const |(?:struct|union|enum) (?!\{))/g,
    '',
  );
}
