#include <stdlib.h>

typedef struct Node { int value; struct Node *next; } Node;

Node *push(Node *rest, int value) {
  Node *node = malloc(sizeof *node);
  node->value = value;
  node->next = rest;
  return node;
}

void remove_key(Node **link, int key) {
  while ((*link)->value != key) link = &(*link)->next;
  Node *gone = *link;
  *link = gone->next;
  free(gone);
  gone = NULL; // draw
}

int main(void) {
  Node *head = push(push(push(push(NULL, 12), 9), 4), 3);
  Node *spare = push(push(NULL, 8), 7);
  spare = NULL;
  remove_key(&head, 4);
  exit(0);
}
