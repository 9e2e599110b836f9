#include <stdio.h>
#include <stdlib.h>

typedef struct Node { int value; struct Node *next; } Node;

Node *push(Node *head, int value) {
    Node *node = malloc(sizeof *node);
    node->value = value;
    node->next = head;
    return node;
}

Node *pop(Node *head) {
    printf("popped %d\n", head->value);
    Node *rest = head->next;
    free(head);
    return rest;
}

int main(void) {
    const char *name = "café";
    Node *stack = push(push(NULL, 1), 2);
    stack = pop(stack);
    stack = pop(stack);
    return name[0] == 'c' ? 0 : 1;
}
