// Popping one of two
void check_two(void) {
    Node *stack = push(push(NULL, 1), 2);
    stack = pop(stack);
    expect_list(stack, value, next, "1");
    expect_int(stack->value, 1);
    expect_output("popped 2\n");
    stack = pop(stack);
    expect_output("popped 1\n");
}

/* Popping the only node */
void check_one(void) {
    expect(pop(push(NULL, 7)) == NULL, "the stack should be empty");
}

static void check_helper(void) {}

void check_untitled(void) {
    Node *stack = push(NULL, 3);
    expect_tree(stack, value, next, next, "3");
    expect_string("a", "a");
    expect_block_size(stack, sizeof(Node));
    check_helper();
    pop(stack);
}
