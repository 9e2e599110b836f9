import { type Field, type Type, definitionOf } from '../lang/types';

/** What the names of the core start with where the program has taken the plain name. */
export const PREFIX = 'ps_';

export interface CoreStruct {
  readonly name: string;
  readonly fields: readonly string[];
  readonly summary: string;
}

export const coreStructs: readonly CoreStruct[] = [
  { name: 'Node', fields: ['int value', 'Node *next'], summary: 'A node of a singly linked list, a ring or a queue.' },
  { name: 'DNode', fields: ['int value', 'DNode *prev', 'DNode *next'], summary: 'A node of a doubly linked list.' },
  {
    name: 'Queue',
    fields: ['Node *head', 'Node *tail', 'int size'],
    summary: 'A queue: values join at the tail and leave at the head.',
  },
  { name: 'Tree', fields: ['int value', 'Tree *left', 'Tree *right'], summary: 'A node of a binary tree.' },
  {
    name: 'Avl',
    fields: ['int value', 'int height', 'Avl *left', 'Avl *right'],
    summary: 'A node of a search tree that stays balanced. A leaf has height 1.',
  },
  {
    name: 'Branch',
    fields: ['int value', 'int count', 'Branch *children[]'],
    summary: 'A node with any number of children, which lie in its own block.',
  },
  { name: 'Edge', fields: ['Vertex *to', 'int weight'], summary: 'A directed edge of a graph.' },
  {
    name: 'Vertex',
    fields: ['char *name', 'int count', 'int capacity', 'Edge *edges'],
    summary: 'A vertex of a graph. It owns its name and its array of outgoing edges.',
  },
  {
    name: 'Graph',
    fields: ['int count', 'int capacity', 'Vertex **vertices', 'int *index'],
    summary: 'A directed, weighted graph. Only a large one has an index, to find vertices by name.',
  },
  {
    name: 'Entry',
    fields: ['char *key', 'int value', 'Entry *next'],
    summary: 'An entry in a chain of a hash table. It owns its key.',
  },
  {
    name: 'Table',
    fields: ['int size', 'int bucket_count', 'Entry **buckets'],
    summary: 'A hash table from strings to ints, with a chain for each bucket.',
  },
  {
    name: 'Cell',
    fields: ['int column', 'int value', 'Cell *next'],
    summary: 'A value of a sparse matrix that is not zero.',
  },
  {
    name: 'Matrix',
    fields: ['int rows', 'int columns', 'Cell **cells'],
    summary: 'A sparse matrix: cells[r] is the list of row r, by rising column.',
  },
  {
    name: 'Chunk',
    fields: ['int size', 'Chunk *next'],
    summary: 'The header before each stretch of a pool. The free ones are linked by rising address.',
  },
  {
    name: 'Pool',
    fields: ['int size', 'Chunk *free_list', 'char *bytes'],
    summary: 'An allocator that carves blocks from its bytes.',
  },
];

const structNames = new RegExp(`\\b(?:${coreStructs.map(({ name }) => name).join('|')})\\b`, 'g');

export const declarations: string = [
  ...coreStructs.map(({ name }) => `typedef struct ${name} ${name};`),
  ...coreStructs.map(({ name, fields }) => `struct ${name} { ${fields.join('; ')}; };`),
  '',
]
  .join('\n')
  .replace(structNames, `${PREFIX}$&`);

/** The plain name of a struct of the core; `undefined` for any other type. */
export function coreNameOf(type: Type): string | undefined {
  const tag = type.kind === 'record' ? definitionOf(type).tag : undefined;
  return coreStructs.find(({ name }) => PREFIX + name === tag)?.name;
}

/** What a pointer points to, or an array holds. */
export function targetOf(type: Type | undefined): Type {
  if (type?.kind === 'pointer') return type.target;
  if (type?.kind === 'array') return type.element;
  throw new Error('the signature promised a pointer');
}

/** The fields of a struct of the core, as the compiler laid them out. */
export type Fields<Name extends string> = Readonly<Record<Name, Field>>;

const fieldsByStruct = new WeakMap<object, Fields<string>>();

/** The fields of the struct that this pointer type leads to, through any number of pointers. */
export function fieldsBehind<Name extends string>(type: Type | undefined): Fields<Name> {
  let struct = targetOf(type);
  while (struct.kind !== 'record') struct = targetOf(struct);
  const definition = definitionOf(struct);
  let fields = fieldsByStruct.get(definition);
  if (!fields) {
    fields = Object.fromEntries((definition.fields ?? []).map((field) => [field.name, field]));
    fieldsByStruct.set(definition, fields);
  }
  return fields;
}
