/* Builds a list of N nodes, and then sums and frees it: all its work grows as N does. */
#include <stdio.h>
#include <stdlib.h>

struct node {
    int value;
    struct node *next;
};

int main(int argc, char **argv) {
    int n = argc > 1 ? atoi(argv[1]) : 100;
    long total = 0;
    struct node *head = NULL;
    for (int i = 0; i < n; i++) {
        struct node *node = malloc(sizeof *node);
        node->value = i;
        node->next = head;
        head = node;
    }
    while (head) {
        struct node *next = head->next;
        total += head->value;
        free(head);
        head = next;
    }
    printf("%ld\n", total);
    return 0;
}
