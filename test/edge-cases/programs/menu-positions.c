/* A menu on a doubly linked list of records, which counts its positions from 1. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct student { int roll; char name[20]; struct student *prev, *next; } *start, *temp;

void add(void) {
    temp = calloc(1, sizeof *temp);
    printf("Roll and name: ");
    scanf("%d %19s", &temp->roll, temp->name);
    temp->next = start;
    if (start) start->prev = temp;
    start = temp;
}

void removeAt(void) {
    int position;
    printf("Position: ");
    scanf("%d", &position);
    temp = start;
    for (int i = 1; temp != NULL && i < position; i++) temp = temp->next;
    if (position < 1 || temp == NULL) {
        puts("No such student");
        return;
    }
    if (temp->prev) temp->prev->next = temp->next;
    else start = temp->next;
    if (temp->next) temp->next->prev = temp->prev;
    free(temp);
}

void search(void) {
    char name[20];
    scanf("%19s", name);
    for (temp = start; temp != NULL && strcmp(temp->name, name) != 0;) temp = temp->next;
    printf("%d\n", temp ? temp->roll : -1);
}

void menu(void) {
    for (int choice; scanf("%d", &choice) == 1;) {
        switch (choice) {
        case 1: add(); break;
        case 2: removeAt(); break;
        case 3: search(); break;
        }
    }
}

int main(void) { menu(); }
