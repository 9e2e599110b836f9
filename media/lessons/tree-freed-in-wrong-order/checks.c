// A tree of three levels
void check_full(void) {
    int marks[] = {60, 45, 80, 30, 52, 70, 95};
    Node *root = NULL;
    for (int i = 0; i < 7; i++) {
        root = insert(root, marks[i]);
    }
    expect_tree(root, mark, left, right, "60(45(30, 52), 80(70, 95))");
    free_tree(root);
}

// An empty tree
void check_empty(void) {
    free_tree(NULL);
}

// One node
void check_one(void) {
    free_tree(insert(NULL, 50));
}

// Equal marks, which all go to the right
void check_equal(void) {
    Node *root = insert(insert(insert(NULL, 70), 70), 70);
    expect_tree(root, mark, left, right, "70(NULL, 70(NULL, 70))");
    free_tree(root);
}

// One branch is freed, and the rest stays
void check_branch(void) {
    Node *root = insert(insert(insert(insert(NULL, 60), 45), 80), 30);
    free_tree(root->left);
    root->left = NULL;
    expect_tree(root, mark, left, right, "60(NULL, 80)");
    free_tree(root);
}
