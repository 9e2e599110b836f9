// The total of three items, asked for twice
void check_twice(void) {
    Cart cart = {NULL};
    add_item(&cart, 5);
    add_item(&cart, 20);
    add_item(&cart, 8);
    expect_int(total(&cart), 33);
    expect_list(cart.first, price, next, "8 -> 20 -> 5");
    expect_int(total(&cart), 33);
    empty_cart(&cart);
}

// An empty cart
void check_empty(void) {
    Cart cart = {NULL};
    expect_int(total(&cart), 0);
    empty_cart(&cart);
}

// One item, and then another of the same price
void check_more(void) {
    Cart cart = {NULL};
    add_item(&cart, 4);
    expect_int(total(&cart), 4);
    add_item(&cart, 4);
    expect_int(total(&cart), 8);
    empty_cart(&cart);
}
