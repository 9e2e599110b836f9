const START = `#include <stdio.h>
#include <stdlib.h>

typedef struct Node { int value; struct Node *next; } Node;

`;

const stage = (n) => `static Node *stage${n}(Node *head) {
    Node *node = malloc(sizeof *node);
    int sum = ${n};
    for (Node *at = head; at && sum % 5 != 0; at = at->next)
        sum++;
    node->value = sum;
    node->next = head;
    return node;
}

`;

const END = `    while (head) {
        Node *next = head->next;
        printf("%d\\n", head->value);
        free(head);
        head = next;
    }
    return 0;
}
`;

/** A correct program of at least this many lines, every one of which runs. */
export function programOfLines(count) {
  const linesPerStage = stage(0).split('\n').length;
  const stages = Array.from({ length: Math.ceil((count - 15) / linesPerStage) }, (_, n) => n);
  const calls = stages.map((n) => `    head = stage${n}(head);\n`);
  return [START, ...stages.map(stage), 'int main(void) {\n    Node *head = NULL;\n', ...calls, END].join('');
}
