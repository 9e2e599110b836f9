// Prints cinema tickets.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    int price;
    char *seat;
} Ticket;

// Rows go from 'A' to 'Z', and numbers from 1 to 99.
Ticket *new_ticket(char row, int number, int price) {
    char label[4];
    snprintf(label, sizeof label, "%c%d", row, number);

    Ticket *ticket = malloc(sizeof(Ticket));
    ticket->price = price;
    ticket->seat = malloc(strlen(label) + 1);
    strcpy(ticket->seat, label);
    return ticket;
}

void free_ticket(Ticket *ticket) {
    free(ticket->seat);
    free(ticket);
}

int main(void) {
    Ticket *mine = new_ticket('F', 12, 9);
    printf("seat %s costs %d\n", mine->seat, mine->price);
    free_ticket(mine);
    return 0;
}
