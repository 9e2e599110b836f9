// Use after free: the loop reads the link of a node that it has just freed.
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

void destroy(Node *head)
{
    for (Node *cur = head; cur != NULL; cur = cur->next)
        free(cur);
}

int main(void)
{
    Node *head = NULL;
    for (int i = 1; i <= 3; i++)
        head = push(head, i);
    destroy(head);
    return 0;
}
