/* A list behind a handle, with a tail and a size, changed by position. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct Node { int value; struct Node *next; } Node;
typedef struct { Node *head, *tail; size_t size; } List;

List *list_new(void) { return calloc(1, sizeof(List)); }

bool list_insert_at(List *list, size_t index, int value) {
    if (index > list->size) return false;
    Node **link = &list->head;
    for (size_t i = 0; i < index; i++) link = &(*link)->next;
    Node *node = malloc(sizeof *node);
    *node = (Node){value, *link};
    *link = node;
    if (!node->next) list->tail = node;
    list->size++;
    return true;
}

bool list_remove_at(List *list, size_t index, int *out) {
    if (index >= list->size) return false;
    Node *before = NULL, *node = list->head;
    while (index-- > 0) before = node, node = node->next;
    if (before) before->next = node->next;
    else list->head = node->next;
    if (node == list->tail) list->tail = before;
    *out = node->value;
    free(node);
    list->size--;
    return true;
}

int list_last(const List *list) { return list->tail ? list->tail->value : 0; }

void list_clear(List *list) {
    while (list->head) {
        Node *next = list->head->next;
        free(list->head);
        list->head = next;
    }
    list->tail = NULL;
    list->size = 0;
}

void list_destroy(List *list) {
    list_clear(list);
    free(list);
}

int main(void) {
    List *list = list_new();
    if (list == NULL) return 1;
    int taken;
    for (int i = 0; i < 4; i++) list_insert_at(list, 0, 10 * i);
    list_remove_at(list, 1, &taken);
    printf("%d %d\n", taken, list_last(list));
    list_clear(list);
    list_destroy(list);
}
