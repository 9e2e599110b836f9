// Small programs that several scenarios share.
export const DOUBLE_FREE = `#include <stdlib.h>

int main(void) {
  int *first = malloc(sizeof *first);
  int *second = first;
  free(first);
  free(second);
  return 0;
}
`;

export const LEAK = `#include <stdlib.h>

typedef struct Node { int value; struct Node *next; } Node;

Node *push(Node *head, int value) {
  Node *node = malloc(sizeof *node);
  node->value = value;
  node->next = head;
  return node;
}

int main(void) {
  Node *head = NULL;
  for (int i = 1; i <= 3; i++)
    head = push(head, i * 10);
  head = NULL;
  return 0;
}
`;

export const REVERSE = `#include <stddef.h>

struct item { int number; struct item *after; };

struct item *reverse(struct item *head) {
  struct item *done = NULL;
  while (head) {
    struct item *rest = head->after;
    head->after = done;
    done = head;
    head = rest;
  }
  return done;
}
`;

export const MENU = `#include <stdio.h>
#include <stdlib.h>

typedef struct Node { int value; struct Node *next; } Node;
Node *top;

int main(int argc, char **argv) {
  int choice;
  printf("Hello, %s\\n", argc > 1 ? argv[1] : "nobody");
  while (printf("1 push, 2 save: "), scanf("%d", &choice) == 1) {
    if (choice == 2) {
      FILE *file = fopen("saved.txt", "w");
      fprintf(file, "top is %d\\n", top->value);
      fclose(file);
      continue;
    }
    Node *node = malloc(sizeof *node);
    node->next = top;
    printf("value: ");
    scanf("%d", &node->value);
    top = node;
  }
  puts("bye");
}
`;

/** The mistake is on line 6, and the fault on line 12. */
export const SIZE_OF_POINTER = `#include <stdlib.h>

typedef struct Node { int value; struct Node *next; } Node;

Node *make(void) {
  return malloc(sizeof(Node *));
}

int main(void) {
  Node *node = make();
  node->value = 7;
  node->next = NULL;
  free(node);
  return 0;
}
`;

export const CYCLE = `#include <stdlib.h>

typedef struct Node { int value; struct Node *next; } Node;

Node *make(int value, Node *next) {
  Node *node = malloc(sizeof *node);
  *node = (Node){value, next};
  return node;
}

void insert_after(Node *where, Node *extra) {
  where->next = extra;
  extra->next = where->next;
}

int main(void) {
  Node *last = make(2, NULL), *head = make(1, last);
  insert_after(head, make(3, NULL));
  int sum = 0;
  for (Node *cur = head; cur != NULL; cur = cur->next)
    sum += cur->value;
  return sum;
}
`;
