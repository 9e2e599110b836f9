#include <stdlib.h>

typedef struct Tree { int key; struct Tree *left, *right; } Tree;

Tree *build(int low, int high) {
  if (low > high) return NULL;
  Tree *node = malloc(sizeof *node);
  node->key = (low + high) / 2;
  node->left = build(low, node->key - 1);
  node->right = build(node->key + 1, high);
  return node;
}

int main(void) {
  Tree *root = build(1, 1023);
  exit(0); // draw
}
