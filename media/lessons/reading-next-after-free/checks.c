// Three edits
void check_three(void) {
    Edit *history = remember(NULL, 10);
    history = remember(history, 42);
    history = remember(history, 7);
    expect_list(history, page, next, "7 -> 42 -> 10");
    expect_int(forget_all(history), 3);
}

// No edits
void check_empty(void) {
    expect_int(forget_all(NULL), 0);
}

// One edit
void check_one(void) {
    Edit *history = remember(NULL, 1);
    expect_int(forget_all(history), 1);
}

// Fifty edits of the same page
void check_many(void) {
    Edit *history = NULL;
    for (int i = 0; i < 50; i++) {
        history = remember(history, 5);
    }
    expect_int(forget_all(history), 50);
}
