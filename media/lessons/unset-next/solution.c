// Collects the stops of a bus route in a linked list.
#include <stdio.h>
#include <stdlib.h>

typedef struct Stop {
    int number;
    struct Stop *next;
} Stop;

// Adds a stop at the end, and returns the first stop.
Stop *add_stop(Stop *first, int number) {
    Stop *stop = malloc(sizeof(Stop));
    stop->number = number;
    stop->next = NULL;
    if (first == NULL) {
        return stop;
    }
    Stop *last = first;
    while (last->next != NULL) {
        last = last->next;
    }
    last->next = stop;
    return first;
}

void free_route(Stop *first) {
    while (first != NULL) {
        Stop *rest = first->next;
        free(first);
        first = rest;
    }
}

int main(void) {
    Stop *route = add_stop(NULL, 12);
    route = add_stop(route, 15);
    for (Stop *s = route; s != NULL; s = s->next) {
        printf("stop %d\n", s->number);
    }
    free_route(route);
    return 0;
}
