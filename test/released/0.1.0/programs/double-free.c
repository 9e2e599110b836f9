// Double free: two pointers share a node, and each frees it.
#include <stdlib.h>

typedef struct Node {
    int value;
    struct Node *next;
} Node;

Node *push(Node *head, int value)
{
    Node *node = malloc(sizeof *node);
    if (node == NULL)
        exit(1);
    node->value = value;
    node->next = head;
    return node;
}

int main(void)
{
    Node *first = push(NULL, 1);
    Node *head = push(first, 2);
    free(head->next);
    free(first);
    free(head);
    return 0;
}
