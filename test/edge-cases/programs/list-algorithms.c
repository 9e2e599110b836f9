/* Rearrangements of a list that is built from an array. */
#include <stdio.h>
#include <stdlib.h>

typedef struct Node { int value; struct Node *next; } Node;

Node *cons(int value, Node *next) {
    Node *node = malloc(sizeof *node);
    *node = (Node){value, next};
    return node;
}

Node *from_array(const int *values, int n) { return n == 0 ? NULL : cons(values[0], from_array(values + 1, n - 1)); }

Node *reverse(Node *head) {
    Node *done = NULL;
    while (head) {
        Node *next = head->next;
        head->next = done;
        done = head;
        head = next;
    }
    return done;
}

Node *middle(Node *head) {
    Node *slow = head;
    for (Node *fast = head; fast && fast->next; fast = fast->next->next) slow = slow->next;
    return slow;
}

void remove_duplicates(Node *head) {
    while (head && head->next) {
        Node *next = head->next;
        if (next->value != head->value) head = next;
        else {
            head->next = next->next;
            free(next);
        }
    }
}

Node *copy(const Node *head) { return head ? cons(head->value, copy(head->next)) : NULL; }

void wipe(Node *head) {
    if (head) wipe(head->next);
    free(head);
}

int main(void) {
    int values[] = {4, 4, 6, 7, 9, 11};
    Node *list = from_array(values, 6);
    remove_duplicates(list);
    list = reverse(list);
    Node *other = copy(list);
    printf("%d\n", middle(list)->value);
    wipe(other);
    wipe(list);
}
