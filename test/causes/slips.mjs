// Slips to put into homework.c, each with the mistake that it is. The benchmark uses them too.
/** [mistake, right text, wrong text, …more pairs] */
export const SLIPS = [
  ['allocation-size', 'malloc(sizeof(Item))', 'malloc(sizeof(Item *))'],
  ['allocation-size', 'strlen(name) + 1', 'strlen(name)'],
  ['allocation-size', 'v->capacity * sizeof(int)', 'v->capacity'],
  ['missing-terminator', 'strcpy(item->name, name);', 'strncpy(item->name, name, strlen(name));'],
  ['off-by-one', 'i < v.size', 'i <= v.size'],
  ['off-by-one', 'v->size >= v->capacity', 'v->size > v->capacity'],
  ['walk-too-far', 'list != NULL) {', 'list->next != NULL) {'],
  ['wrong-operator', 'if (shelf->head == NULL)', 'if (shelf->head = NULL)'],
  ['wrong-operator', 'cur != NULL && strcmp', 'cur != NULL || strcmp'],
  ['wrong-order', 'item->next = *list;\n    *list = item;', '*list = item;\n    item->next = *list;'],
  ['never-set', '    item->next = NULL;\n', ''],
  ['never-set', '    item->count = count;\n', ''],
  ['stale-pointer', '    if (shelf->tail == cur) shelf->tail = cur->prev;\n', ''],
  ['stale-pointer', '    if (cur->next != NULL) cur->next->prev = cur->prev;\n', ''],
  ['missing-link', 'item;\n    shelf->tail = item;\n}', 'item;\n}'],
  ['missing-link', '    *list = item;\n', ''],
  ['no-advance', '        cur = cur->next;\n', ''],
  ['result-dropped', 'tree->left = insert(tree->left', 'insert(tree->left'],
  ['result-dropped', 'v->data = realloc', 'realloc'],
  ['result-dropped', 'return tree->key + sum', 'tree->key + sum'],
  [
    'passed-by-value',
    '**list, Item *item);',
    '*list, Item *item);',
    '**list, Item *item) {\n    if (*list != NULL) (*list)->prev = item;\n    item->next = *list;\n    *list',
    '*list, Item *item) {\n    if (list != NULL) list->prev = item;\n    item->next = list;\n    list',
    '&spare, new_item("pins"',
    'spare, new_item("pins"',
    '&spare',
    'spare',
  ],
  ['missing-base-case', '    if (tree == NULL) return 0;\n', ''],
  ['missing-exit', 'item;\n        return;', 'item;'],
  ['free-too-soon', 'free(item->name);\n    free(item);', 'free(item);\n    free(item->name);'],
  [
    'free-too-soon',
    'Item *next = list->next;\n        free_item(list);\n        list = next;',
    'free_item(list);\n        list = list->next;',
  ],
  ['free-twice', 'free(text);', 'free(text);\n    free(text);'],
  ['free-forgotten', '    free(item->name);\n', ''],
  ['free-forgotten', '    free(tree);\n', ''],
  ['missing-copy', 'return strdup(text);', 'return text;'],
  ['kept-across-realloc', '    int *first = &v.data[0];\n', '', '0, 2 };', '0, 2 };\n    int *first = &v.data[0];'],
];

export function withSlip(text, [, ...pairs]) {
  for (let at = 0; at < pairs.length; at += 2) {
    if (!text.includes(pairs[at])) throw new Error(`the program has no ${pairs[at]}`);
    text = text.replace(pairs[at], () => pairs[at + 1]);
  }
  return text;
}
