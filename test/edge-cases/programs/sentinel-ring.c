/* A deque as a ring with a sentinel, driven by a test function. */
#include <assert.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct Link { char mark; struct Link *prev, *next; } Link;

Link *deque_create(void) {
    Link *sentinel = malloc(sizeof *sentinel);
    sentinel->prev = sentinel->next = sentinel;
    return sentinel;
}

void push_back(Link *deque, char mark) {
    Link *link = malloc(sizeof *link);
    *link = (Link){mark, deque->prev, deque};
    deque->prev->next = link;
    deque->prev = link;
}

int pop_front(Link *deque, char *mark) {
    Link *first = deque->next;
    if (first == deque) return 0;
    *mark = first->mark;
    deque->next = first->next;
    first->next->prev = deque;
    free(first);
    return 1;
}

void deque_delete(Link *deque) {
    char mark;
    while (pop_front(deque, &mark)) continue;
    free(deque);
}

static void check_order(void) {
    char mark;
    Link *deque = deque_create();
    push_back(deque, 'x');
    push_back(deque, 'y');
    assert(pop_front(deque, &mark) && mark == 'x');
    deque_delete(deque);
}

int main(void) { check_order(); }
