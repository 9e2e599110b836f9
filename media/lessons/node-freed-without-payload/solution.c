// A waiting list at a restaurant.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct Guest {
    char *name;
    struct Guest *next;
} Guest;

// Keeps its own copy of the name. Returns the new head.
Guest *add_guest(Guest *head, const char *name) {
    Guest *guest = malloc(sizeof(Guest));
    guest->name = malloc(strlen(name) + 1);
    strcpy(guest->name, name);
    guest->next = head;
    return guest;
}

// Takes the first guest off. Returns the new head.
Guest *remove_first(Guest *head) {
    Guest *rest = head->next;
    free(head->name);
    free(head);
    return rest;
}

int main(void) {
    Guest *waiting = add_guest(NULL, "Omar");
    waiting = add_guest(waiting, "Mei");
    while (waiting != NULL) {
        printf("A table for %s\n", waiting->name);
        waiting = remove_first(waiting);
    }
    return 0;
}
