// Leak: unlinking a node overwrites the last pointer to it.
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
    Node *head = NULL;
    for (int i = 1; i <= 3; i++)
        head = push(head, i);
    head->next = head->next->next;
    free(head->next);
    free(head);
    return 0;
}
