#include <stdlib.h>

// A chain of two that splits
void check_split(void) {
    Set set = {2, calloc(2, sizeof(Entry *))};
    add(&set, 4);
    add(&set, 6);
    add(&set, 7);
    grow(&set);
    expect_int(set.size, 4);
    expect_list(set.buckets[0], key, next, "4");
    expect_list(set.buckets[1], key, next, "NULL");
    expect_list(set.buckets[2], key, next, "6");
    expect_list(set.buckets[3], key, next, "7");
    free_set(&set);
}

// An empty set
void check_empty(void) {
    Set set = {2, calloc(2, sizeof(Entry *))};
    grow(&set);
    expect_int(set.size, 4);
    expect_int(contains(&set, 3), 0);
    free_set(&set);
}

// Three keys that stay in one chain
void check_together(void) {
    Set set = {2, calloc(2, sizeof(Entry *))};
    add(&set, 1);
    add(&set, 5);
    add(&set, 9);
    grow(&set);
    expect_int(contains(&set, 1), 1);
    expect_int(contains(&set, 5), 1);
    expect_int(contains(&set, 9), 1);
    expect_int(contains(&set, 13), 0);
    free_set(&set);
}

// Twelve keys, and growing twice
void check_twice(void) {
    Set set = {1, calloc(1, sizeof(Entry *))};
    for (unsigned key = 0; key < 12; key++) {
        add(&set, key);
    }
    grow(&set);
    grow(&set);
    expect_int(set.size, 4);
    for (unsigned key = 0; key < 12; key++) {
        expect_int(contains(&set, key), 1);
    }
    free_set(&set);
}
