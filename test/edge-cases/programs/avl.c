/* An AVL tree, whose helpers all have preconditions. */
#include <stdio.h>
#include <stdlib.h>

typedef struct Node { int key, height; struct Node *left, *right; } Node;

int height(Node *n) { return n ? n->height : 0; }
int balance(Node *n) { return height(n->left) - height(n->right); }
Node *measure(Node *n) {
    n->height = 1 + (height(n->left) > height(n->right) ? height(n->left) : height(n->right));
    return n;
}
Node *rotate_right(Node *y) { Node *x = y->left; y->left = x->right; x->right = measure(y); return measure(x); }
Node *rotate_left(Node *x) { Node *y = x->right; x->right = y->left; y->left = measure(x); return measure(y); }

Node *rebalance(Node *n) {
    if (balance(measure(n)) > 1) {
        if (balance(n->left) < 0) n->left = rotate_left(n->left);
        return rotate_right(n);
    }
    if (balance(n) < -1) {
        if (balance(n->right) > 0) n->right = rotate_right(n->right);
        return rotate_left(n);
    }
    return n;
}

Node *insert(Node *root, int key) {
    if (!root) {
        root = calloc(1, sizeof(Node));
        root->key = key;
    } else if (key < root->key) root->left = insert(root->left, key);
    else if (key > root->key) root->right = insert(root->right, key);
    return rebalance(root);
}

Node *smallest(Node *root) { return root->left ? smallest(root->left) : root; }

Node *erase(Node *root, int key) {
    if (!root) return NULL;
    if (key < root->key) root->left = erase(root->left, key);
    else if (key > root->key) root->right = erase(root->right, key);
    else if (root->left && root->right) {
        root->key = smallest(root->right)->key;
        root->right = erase(root->right, root->key);
    } else {
        Node *child = root->left ? root->left : root->right;
        free(root);
        return child;
    }
    return rebalance(root);
}

void destroy(Node *root) {
    if (!root) return;
    destroy(root->left);
    destroy(root->right);
    free(root);
}

int main(void) {
    Node *root = NULL;
    for (int key = 10; key < 40; key += 10) root = insert(root, key);
    root = erase(root, 20);
    printf("%d\n", smallest(root)->key);
    destroy(root);
}
