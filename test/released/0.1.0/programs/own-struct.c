// Your own struct: run one function on a list, with no main.
#include <stddef.h>

struct item {
    int number;
    struct item *next;
};

// @visualize reverse(list(1, 2, 3, 4))
struct item *reverse(struct item *head)
{
    struct item *done = NULL;
    while (head != NULL) {
        struct item *rest = head->next;
        head->next = done;
        done = head;
        head = rest;
    }
    return done;
}
