#include <stdlib.h>

typedef struct Tree { int key; struct Tree *left, *right; } Tree;

void insert(Tree **slot, int key) {
  while (*slot) slot = key < (*slot)->key ? &(*slot)->left : &(*slot)->right;
  *slot = calloc(1, sizeof **slot);
  (*slot)->key = key;
}

int main(void) {
  Tree *root = NULL;
  int keys[] = { 50, 30, 70, 20, 40, 80, 35, 45 };
  for (int i = 0; i < 8; i++) insert(&root, keys[i]);
  Tree **slot = &root->right->left;
  exit(0); // draw
}
