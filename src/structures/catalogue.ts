// Every built-in, once: the compiler types calls from these prototypes, and the editor shows them.
// `List` and `BinaryTree` stand for any struct of that shape, `T` for the type of its value, and `Item` for the
// element of a vector. A parameter with `...` repeats, and one in brackets may be left out.

export interface Parameter {
  /** As the prototype writes it. */
  readonly label: string;
  /** Without spaces: `Queue**`. */
  readonly type: string;
  readonly name: string;
  readonly isOptional: boolean;
  readonly repeats: boolean;
}

export interface BuiltIn {
  readonly name: string;
  readonly prototype: string;
  /** Without spaces. */
  readonly result: string;
  readonly parameters: readonly Parameter[];
  readonly summary: string;
  readonly example: string;
}

const rows: [prototype: string, example: string, summary: string][] = [
  ['Node *list(T values...)', 'list(1, 2, 3)', 'Builds a singly linked list.'],
  ['DNode *dlist(T values...)', 'dlist(1, 2, 3)', 'Builds a doubly linked list.'],
  ['Node *ring(T values...)', 'ring(1, 2, 3)', 'Builds a circular list: its last node points back at its first.'],
  ['void list_push(List **head, T value)', 'list_push(&head, 0)', 'Adds a node at the front.'],
  ['T list_pop(List **head)', 'list_pop(&head)', 'Frees the first node and returns its value.'],
  ['void list_append(List **head, T value)', 'list_append(&head, 4)', 'Adds a node at the end.'],
  [
    'void list_insert(List **head, long index, T value)',
    'list_insert(&head, 1, 9)',
    'Adds a node so that it has this index, from 0 up to the length.',
  ],
  [
    'int list_remove(List **head, T value)',
    'list_remove(&head, 2)',
    'Frees the first node that holds the value. Returns 1, or 0 if there is none.',
  ],
  ['List *list_find(List *head, T value)', 'list_find(head, 2)', 'The first node that holds the value, or NULL.'],
  ['int list_length(List *head)', 'list_length(head)', 'Counts the nodes.'],
  ['void list_reverse(List **head)', 'list_reverse(&head)', 'Turns every link around.'],
  ['void list_sort(List **head)', 'list_sort(&head)', 'Relinks the nodes into rising order, by a stable merge sort.'],
  ['void list_free(List **head)', 'list_free(&head)', 'Frees every node and sets the pointer to NULL.'],

  ['Queue *queue(int values...)', 'queue(1, 2, 3)', 'Builds a queue, with the first value at its head.'],
  ['void enqueue(Queue *queue, int value)', 'enqueue(q, 4)', 'Adds a value at the tail.'],
  ['int dequeue(Queue *queue)', 'dequeue(q)', 'Frees the node at the head and returns its value.'],
  ['void queue_free(Queue **queue)', 'queue_free(&q)', 'Frees the queue and sets the pointer to NULL.'],

  ['Tree *bst(T values...)', 'bst(50, 30, 70)', 'Builds a search tree by inserting the values in this order.'],
  ['Avl *avl(T values...)', 'avl(1, 2, 3)', 'Builds a search tree that rotates to stay balanced.'],
  [
    'Tree *tree(T values...)',
    'tree(1, 2, 3, _, 4)',
    'Builds a binary tree level by level, from left to right. An underscore is a missing child.',
  ],
  [
    'int tree_insert(BinaryTree **root, T value)',
    'tree_insert(&root, 40)',
    'Adds a value to a search tree, and rebalances one that has heights. Returns 1, or 0 if it was there already.',
  ],
  [
    'int tree_remove(BinaryTree **root, T value)',
    'tree_remove(&root, 30)',
    'Frees the node of a search tree that holds the value. Returns 1, or 0 if there is none.',
  ],
  [
    'BinaryTree *tree_find(BinaryTree *root, T value)',
    'tree_find(root, 30)',
    'The node of a search tree that holds the value, or NULL.',
  ],
  ['int tree_height(BinaryTree *root)', 'tree_height(root)', 'Counts the levels. An empty tree has 0.'],
  ['void rotate_left(BinaryTree **root)', 'rotate_left(&root)', 'Lifts the right child into the place of this node.'],
  ['void rotate_right(BinaryTree **root)', 'rotate_right(&root)', 'Lifts the left child into the place of this node.'],
  ['void tree_free(BinaryTree **root)', 'tree_free(&root)', 'Frees every node and sets the pointer to NULL.'],

  [
    'Branch *branch(int value, Branch *children...)',
    'branch(1, branch(2), branch(3))',
    'Builds a node with any number of children.',
  ],
  [
    'void branch_add(Branch **parent, Branch *child)',
    'branch_add(&root, branch(4))',
    'Adds a last child. The parent is reallocated, so it moves.',
  ],
  ['void branch_free(Branch **root)', 'branch_free(&root)', 'Frees every node and sets the pointer to NULL.'],

  ['Graph *graph()', 'graph()', 'Makes an empty directed graph.'],
  [
    'void graph_link(Graph *graph, const char *from, const char *to, [int weight])',
    'graph_link(g, "a", "b", 5)',
    'Adds an edge, or changes its weight, and makes missing vertices. The weight is 1 if left out.',
  ],
  [
    'int graph_unlink(Graph *graph, const char *from, const char *to)',
    'graph_unlink(g, "a", "b")',
    'Removes an edge. Returns 1, or 0 if there is none.',
  ],
  [
    'int graph_remove(Graph *graph, const char *name)',
    'graph_remove(g, "a")',
    'Frees a vertex and removes every edge to it. Returns 1, or 0 if there is none.',
  ],
  ['Vertex *graph_find(Graph *graph, const char *name)', 'graph_find(g, "a")', 'The vertex of this name, or NULL.'],
  [
    'int graph_bfs(Graph *graph, const char *start)',
    'graph_bfs(g, "a")',
    'Prints the vertices that a breadth-first search reaches, and returns their number.',
  ],
  [
    'int graph_dfs(Graph *graph, const char *start)',
    'graph_dfs(g, "a")',
    'Prints the vertices that a depth-first search reaches, and returns their number.',
  ],
  [
    'Matrix *graph_matrix(Graph *graph)',
    'graph_matrix(g)',
    'Builds the adjacency matrix of weights, with the vertices in the order in which they were made.',
  ],
  ['void graph_free(Graph **graph)', 'graph_free(&g)', 'Frees each vertex once and sets the pointer to NULL.'],

  ['Table *table(long buckets)', 'table(4)', 'Makes an empty hash table.'],
  [
    'void table_put(Table *table, const char *key, int value)',
    'table_put(t, "pear", 3)',
    'Sets the value of a key, which it copies. Past two entries for each bucket, the buckets double.',
  ],
  ['Entry *table_get(Table *table, const char *key)', 'table_get(t, "pear")', 'The entry of this key, or NULL.'],
  [
    'int table_remove(Table *table, const char *key)',
    'table_remove(t, "pear")',
    'Frees the entry of this key. Returns 1, or 0 if there is none.',
  ],
  [
    'void table_rehash(Table *table, long buckets)',
    'table_rehash(t, 8)',
    'Relinks every entry into a new array of buckets.',
  ],
  ['void table_free(Table **table)', 'table_free(&t)', 'Frees the table and its keys, and sets the pointer to NULL.'],

  ['Matrix *matrix(long rows, long columns)', 'matrix(3, 3)', 'Makes a sparse matrix of zeros.'],
  [
    'void matrix_set(Matrix *matrix, long row, long column, int value)',
    'matrix_set(m, 0, 2, 7)',
    'Sets a value. Setting 0 frees its cell.',
  ],
  [
    'int matrix_get(Matrix *matrix, long row, long column)',
    'matrix_get(m, 0, 2)',
    'A value; 0 where there is no cell.',
  ],
  ['Matrix *matrix_multiply(Matrix *a, Matrix *b)', 'matrix_multiply(a, b)', 'Builds the product as a new matrix.'],
  ['void matrix_free(Matrix **matrix)', 'matrix_free(&m)', 'Frees the matrix and sets the pointer to NULL.'],

  ['int *vector(T values...)', 'vector(1, 2, 3)', 'Builds a growing array. Its length lies in a header before it.'],
  ['char *text(const char *start)', 'text("hello")', 'Builds a growing string. Its length lies in a header before it.'],
  [
    'void vector_push(Item **vector, T value)',
    'vector_push(&v, 4)',
    'Adds an element. A full vector doubles, so it moves.',
  ],
  [
    'void text_append(char **text, const char *more)',
    'text_append(&s, " world")',
    'Adds characters. A text without room for them grows, so it moves.',
  ],
  ['int vector_length(Item *vector)', 'vector_length(v)', 'The length of a vector or a text.'],
  ['void vector_free(Item **vector)', 'vector_free(&v)', 'Frees a vector or a text and sets the pointer to NULL.'],

  ['Pool *pool(long bytes)', 'pool(256)', 'Makes an allocator over this many bytes, its 16-byte headers included.'],
  [
    'void *pool_alloc(Pool *pool, long size)',
    'pool_alloc(p, 24)',
    'Carves a block from the first free chunk that is large enough. NULL if there is none.',
  ],
  [
    'void pool_release(Pool *pool, void *block)',
    'pool_release(p, block)',
    'Gives a block back, and merges it with free neighbours.',
  ],
  ['void pool_free(Pool **pool)', 'pool_free(&p)', 'Frees the pool with all its blocks and sets the pointer to NULL.'],

  ['Type *new(Type)', 'new(Node)', 'Allocates one zeroed object of the type.'],
  ['void print(any values...)', 'print(head)', 'Prints values of any type on one line, with spaces between them.'],
];

/** Splits `const char *name` into its type and its name. */
function splitDeclaration(declaration: string): { type: string; name: string } {
  const name = /\w+$/.exec(declaration)?.[0] ?? '';
  return { type: declaration.slice(0, -name.length).replace(/const| /g, ''), name };
}

function parseParameter(label: string): Parameter {
  const declaration = splitDeclaration(label.replace(/[[\].]/g, ''));
  return { label, ...declaration, isOptional: label.startsWith('['), repeats: label.endsWith('...') };
}

export const builtIns: ReadonlyMap<string, BuiltIn> = new Map(
  rows.map(([prototype, example, summary]) => {
    const [head, list] = prototype.slice(0, -1).split('(');
    const { type: result, name } = splitDeclaration(head);
    const parameters = list === '' ? [] : list.split(', ').map(parseParameter);
    return [name, { name, prototype, result, parameters, summary, example }];
  }),
);
