// Uninitialized read: malloc does not set the last link to NULL.
#include <stdio.h>
#include <stdlib.h>

typedef struct Node {
    int value;
    struct Node *next;
} Node;

int main(void)
{
    Node *head = malloc(sizeof *head);
    head->value = 1;
    head->next = malloc(sizeof *head);
    head->next->value = 2;
    for (Node *cur = head; cur != NULL; cur = cur->next)
        printf("%d\n", cur->value);
    return 0;
}
