export default {
  'child-array-never-allocated': [
    {
      idea: 'grow the array with each child',
      verdict: 'pass',
      edits: [
        [
          '    parent->children[parent->count] = child;',
          `    parent->children = realloc(parent->children, (parent->count + 1) * sizeof(Menu *));
    parent->children[parent->count] = child;`,
        ],
      ],
    },
    {
      idea: 'allocate one slot',
      verdict: 'out-of-bounds',
      edits: [
        [
          '    menu->title = title;',
          `    menu->title = title;
    menu->children = malloc(sizeof(Menu *));`,
        ],
      ],
    },
    {
      idea: 'count in bytes',
      verdict: 'out-of-bounds',
      edits: [
        [
          '    menu->title = title;',
          `    menu->title = title;
    menu->children = malloc(room);`,
        ],
      ],
    },
  ],
  'tree-freed-in-wrong-order': [
    {
      idea: 'save the right child first',
      verdict: 'pass',
      edits: [
        [
          `    free(node);
    free_tree(node->right);`,
          `    Node *right = node->right;
    free(node);
    free_tree(right);`,
        ],
      ],
    },
    {
      idea: 'free the node first',
      verdict: 'use-after-free',
      edits: [
        [
          `    free_tree(node->left);
    free(node);`,
          `    free(node);
    free_tree(node->left);`,
        ],
      ],
    },
    {
      idea: 'free the right child without its children',
      verdict: 'leak',
      edits: [
        [
          `    free(node);
    free_tree(node->right);`,
          `    free(node->right);
    free(node);`,
        ],
      ],
    },
  ],
  'vertex-freed-by-two-paths': [
    {
      idea: 'collect the tasks, then free them',
      verdict: 'pass',
      edits: [
        [
          `void free_tasks(Task *task) {
    for (int i = 0; i < task->count; i++) {
        free_tasks(task->needs[i]);
    }
    free(task);`,
          `static int collect(Task *task, Task **seen, int count) {
    for (int i = 0; i < count; i++) {
        if (seen[i] == task) return count;
    }
    seen[count++] = task;
    for (int i = 0; i < task->count; i++) count = collect(task->needs[i], seen, count);
    return count;
}

void free_tasks(Task *task) {
    Task *seen[32];
    int count = collect(task, seen, 0);
    while (count > 0) free(seen[--count]);`,
        ],
      ],
    },
    {
      idea: 'keep a visited flag in the task',
      verdict: 'use-after-free',
      edits: [
        [
          '    int count;',
          `    int count;
    int visited;`,
        ],
        [
          'void free_tasks(Task *task) {',
          `void free_tasks(Task *task) {
    if (task->visited) return;
    task->visited = 1;`,
        ],
      ],
    },
    {
      idea: 'set the followed pointer to NULL',
      verdict: 'use-after-free',
      edits: [
        [
          '        free_tasks(task->needs[i]);',
          `        if (task->needs[i] != NULL) free_tasks(task->needs[i]);
        task->needs[i] = NULL;`,
        ],
      ],
    },
  ],
  'rehash-drops-chains': [
    {
      idea: 'add every key to a new set',
      verdict: 'pass',
      edits: [
        [
          `    unsigned size = set->size * 2;
    Entry **fresh = calloc(size, sizeof(Entry *));`,
          `    void free_set(Set *set);
    Set larger = {set->size * 2, calloc(set->size * 2, sizeof(Entry *))};`,
        ],
        [
          `            cur->next = fresh[cur->key % size];
            fresh[cur->key % size] = cur;`,
          '            add(&larger, cur->key);',
        ],
        [
          `    free(set->buckets);
    set->buckets = fresh;
    set->size = size;`,
          `    free_set(set);
    *set = larger;`,
        ],
      ],
    },
    {
      idea: 'move each chain whole',
      verdict: 'wrong-result',
      edits: [
        [
          `        while (cur != NULL) {
            cur->next = fresh[cur->key % size];
            fresh[cur->key % size] = cur;
            cur = cur->next;
        }`,
          '        if (cur != NULL) fresh[cur->key % size] = cur;',
        ],
      ],
    },
    {
      idea: 'do not grow at all',
      verdict: 'wrong-result',
      edits: [
        [
          '    unsigned size = set->size * 2;',
          `    return;
    unsigned size = set->size * 2;`,
        ],
      ],
    },
  ],
  'shallow-copy-freed-twice': [
    {
      idea: 'build the copy with new_series',
      verdict: 'pass',
      edits: [
        [
          `    Series *copy = malloc(sizeof(Series));
    *copy = *original;
    return copy;`,
          '    return new_series(original->values, original->count);',
        ],
      ],
    },
    {
      idea: 'set the pointer to NULL after the free',
      verdict: 'double-free',
      edits: [
        [
          '    free(series->values);',
          `    free(series->values);
    series->values = NULL;`,
        ],
      ],
    },
    {
      idea: 'share the values, and free them once',
      verdict: 'wrong-result',
      edits: [
        [
          '    int *values;',
          `    int *values;
    int is_copy;`,
        ],
        [
          '    series->count = count;',
          `    series->count = count;
    series->is_copy = 0;`,
        ],
        [
          '    *copy = *original;',
          `    *copy = *original;
    copy->is_copy = 1;`,
        ],
        ['    free(series->values);', '    if (!series->is_copy) free(series->values);'],
      ],
    },
  ],
};
