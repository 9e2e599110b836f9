/* Keeps 100,000 nodes alive, and walks and changes them for 10 million steps. */
#include <stdlib.h>

struct node {
    int value;
    struct node *next;
};

int written_once;

int main(void) {
    struct node *head = NULL;
    written_once = 1;
    for (int i = 0; i < 100000; i++) {
        struct node *node = malloc(sizeof *node);
        node->value = i;
        node->next = head;
        head = node;
    }
    for (int round = 0; round < 32; round++)
        for (struct node *at = head; at; at = at->next)
            at->value += round;
    exit(0);
}
