// NULL dereference: the search runs off the end of the list.
#include <stdio.h>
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
    Node *head = push(push(NULL, 1), 2);
    Node *cur = head;
    while (cur->value != 3)
        cur = cur->next;
    printf("found %d\n", cur->value);
    return 0;
}
