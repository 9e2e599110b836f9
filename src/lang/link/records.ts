// Each file has its own copy of a header's struct. The linker chooses one to stand for all.
import type { RecordDefinition, Type } from '../types';

export function unifyRecords(records: RecordDefinition[]): void {
  const byShape = new Map<string, RecordDefinition>();
  const byName = new Map<string, RecordDefinition>();
  for (const record of records) {
    if (!record.fields) continue;
    const fields = record.fields.map(
      ({ name, offset, type, bits }) => `${name}@${offset}:${bits?.width ?? ''}:${shapeOf(type)}`,
    );
    const shape = `${nameOf(record)} ${record.size} ${fields.join()}`;
    const first = byShape.get(shape) ?? record;
    byShape.set(shape, first);
    if (!byName.has(nameOf(record))) byName.set(nameOf(record), first);
    standFor(first, record);
  }
  // In `typedef struct { struct node *next; } Node;` the tag names nothing, but the list is meant all the same.
  const byAlias = new Map<string | undefined, RecordDefinition>();
  for (const record of byShape.values()) {
    if (record.alias) byAlias.set(record.alias.toLowerCase(), record);
  }
  for (const record of records) {
    if (record.fields) continue;
    const first = byName.get(nameOf(record)) ?? byAlias.get(record.tag?.toLowerCase()) ?? record;
    byName.set(nameOf(record), first);
    standFor(first, record);
  }
}

function standFor(canonical: RecordDefinition, record: RecordDefinition): void {
  record.canonical = canonical === record ? undefined : canonical;
  canonical.alias ??= record.alias;
}

function nameOf({ isUnion, tag, alias }: RecordDefinition): string {
  return `${isUnion ? 'union' : 'struct'} ${tag ?? `{${alias ?? ''}}`}`;
}

function shapeOf(type: Type): string {
  switch (type.kind) {
    case 'integer':
    case 'float':
      return type.name;
    case 'pointer':
      return `*${shapeOf(type.target)}`;
    case 'array':
      return `[${type.length ?? ''}]${shapeOf(type.element)}`;
    case 'record': {
      const { tag, alias, fields = [] } = type.record;
      return nameOf(type.record) + ((tag ?? alias) ? '' : fields.map(({ name }) => name).join());
    }
    default:
      return type.kind;
  }
}
