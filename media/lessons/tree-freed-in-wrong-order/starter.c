// Sorts exam marks with a binary search tree.
#include <stdio.h>
#include <stdlib.h>

typedef struct Node {
    int mark;
    struct Node *left;
    struct Node *right;
} Node;

Node *insert(Node *tree, int mark) {
    if (tree == NULL) {
        tree = calloc(1, sizeof(Node));
        tree->mark = mark;
    } else if (mark < tree->mark) {
        tree->left = insert(tree->left, mark);
    } else {
        tree->right = insert(tree->right, mark);
    }
    return tree;
}

void free_tree(Node *node) {
    if (node == NULL) {
        return;
    }
    free_tree(node->left);
    free(node);
    free_tree(node->right);
}

int main(void) {
    int marks[] = {60, 45, 80, 52};
    Node *root = NULL;
    for (int i = 0; i < 4; i++) {
        root = insert(root, marks[i]);
    }
    printf("the first mark was %d\n", root->mark);
    free_tree(root);
    return 0;
}
