/* 100,000 inserts into an AVL tree. avl.ptr does the same. */
#include <stdio.h>
#include <stdlib.h>

typedef struct Avl {
    int value, height;
    struct Avl *left, *right;
} Avl;

#define HEIGHT(tree) ((tree) ? (tree)->height : 0)

static void measure(Avl *tree) {
    int left = HEIGHT(tree->left), right = HEIGHT(tree->right);
    tree->height = 1 + (left > right ? left : right);
}

static Avl *rotate_left(Avl *tree) {
    Avl *top = tree->right;
    tree->right = top->left;
    top->left = tree;
    measure(tree);
    measure(top);
    return top;
}

static Avl *rotate_right(Avl *tree) {
    Avl *top = tree->left;
    tree->left = top->right;
    top->right = tree;
    measure(tree);
    measure(top);
    return top;
}

static Avl *insert(Avl *tree, int value) {
    if (!tree) {
        tree = malloc(sizeof *tree);
        *tree = (Avl){value, 1, NULL, NULL};
        return tree;
    }
    if (value < tree->value)
        tree->left = insert(tree->left, value);
    else if (value > tree->value)
        tree->right = insert(tree->right, value);
    int lean = HEIGHT(tree->left) - HEIGHT(tree->right);
    if (lean > 1) {
        if (value > tree->left->value)
            tree->left = rotate_left(tree->left);
        return rotate_right(tree);
    }
    if (lean < -1) {
        if (value < tree->right->value)
            tree->right = rotate_right(tree->right);
        return rotate_left(tree);
    }
    measure(tree);
    return tree;
}

static void destroy(Avl *tree) {
    if (!tree)
        return;
    destroy(tree->left);
    destroy(tree->right);
    free(tree);
}

int main(void) {
    Avl *root = NULL;
    unsigned state = 7;
    for (int i = 0; i < 100000; i++) {
        state = state * 1664525u + 1013904223u;
        root = insert(root, (int)(state >> 8));
    }
    printf("%d %d\n", root->value, root->height);
    destroy(root);
    return 0;
}
