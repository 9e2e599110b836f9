/* main links the nodes itself, and the functions only take them away. */
#include <stdio.h>
#include <stdlib.h>

struct node { int data; struct node *next; };

struct node *dropLast(struct node *head) {
    if (head == NULL) return NULL;
    if (head->next == NULL) { free(head); return NULL; }
    struct node *p = head;
    while (p->next->next != NULL) p = p->next;
    free(p->next);
    p->next = NULL;
    return head;
}

int main(void) {
    struct node *first, *second = malloc(sizeof *second);
    first = malloc(sizeof *first);
    printf("linking\n");
    first->data = 7; // the head
    first->next = second;
    second->data = 8;
    second->next = NULL;
    first = dropLast(first);
}
