import type { Box, Scene } from '../../../src/picture/scene';

const LIST = `#include <stdio.h>
#include <stdlib.h>
typedef struct Node { int value; struct Node *next; } Node;
static Node *push(Node *head, int value) {
    Node *node = malloc(sizeof *node);
    node->value = value;
    node->next = head;
    return node;
}
`;

export const USE_AFTER_FREE = `${LIST}int main(void) {
    Node *head = push(NULL, 3);
    head = push(head, 2);
    head = push(head, 1);
    printf("built\\n");
    Node *second = head->next;
    head->next = second->next;
    free(second);
    printf("freed\\n");
    return second->value;
}
`;

export const LEAK = `${LIST}int main(void) {
    Node *head = push(push(NULL, 2), 1);
    head = NULL;
    puts("lost");
    return 0;
}
`;

export const listOf = (length: number) => `${LIST}Node *head;
int main(void) {
    for (int i = 0; i < ${length}; i++)
        head = push(head, i);
    return 0;
}
`;

export const ADDER = `#include <stdio.h>
int main(int argc, char **argv) {
    int sum = 0, number;
    for (int i = 1; i < argc; i++) printf("[%s]", argv[i]);
    while (printf("number? "), scanf("%d", &number) == 1) sum += number;
    printf("sum %d\\n", sum);
    return 0;
}
`;

/** It takes too long to repeat itself for that to be proved. */
export const ENDLESS = `int main(void) {
    unsigned turns = 0;
    while (turns != 1) turns += 2;
}
`;

export const MARKUP = `</script><!--<img src=x onerror='window.broken=1'>&amp;`;

/** Markup in a comment, a statement, a value, the output, a file's name and a finding. */
export const FULL_OF_MARKUP = `#include <assert.h>
#include <stdio.h>
int main(void) { /* ${MARKUP} */
    char tag[] = "<img src=x>";
    fclose(fopen("<img src=x>", "w"));
    puts("${MARKUP}");
    assert(!"${MARKUP}");
    return tag[0];
}
`;

export function lineOf(source: string, text: string): number {
  return source.slice(0, source.indexOf(text)).split('\n').length;
}

export function boxWith(scene: Scene, cell: string, text?: string): Box {
  const box = scene.boxes.find(({ cells }) =>
    cells.some((each) => each.name === cell && each.text === (text ?? each.text)),
  );
  if (!box) throw new Error(`No box at step ${scene.step} has ${cell} ${text ?? ''}`);
  return box;
}
