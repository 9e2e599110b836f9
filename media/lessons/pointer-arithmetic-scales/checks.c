#include <stdio.h>

// Two pieces of 8 bytes, with one header between them
void check_two(void) {
    pool_reset();
    char *first = pool_take(8);
    char *second = pool_take(8);
    expect(first == pool + sizeof(Header), "the first piece should start right after the pool's first header");
    expect(second == first + 8 + sizeof(Header), "the second piece should start one header after the end of the first");
}

// Pieces of odd sizes keep what is written in them
void check_contents(void) {
    pool_reset();
    char *one = pool_take(1);
    char *word = pool_take(13);
    char *other = pool_take(6);
    expect(one != NULL && word != NULL && other != NULL, "there should be room for all three pieces");
    *one = 'x';
    snprintf(word, 13, "twelve chars");
    snprintf(other, 6, "hello");
    expect(*one == 'x', "the first piece should still hold its x");
    expect_string(word, "twelve chars");
    expect_string(other, "hello");
}

// A request that is larger than the pool
void check_too_large(void) {
    pool_reset();
    expect(pool_take(sizeof pool) == NULL, "pool_take should return NULL");
    expect(pool_take(8) != NULL, "a small piece should still fit afterwards");
}

// Taking pieces until the pool is full
void check_full(void) {
    pool_reset();
    int pieces = 0;
    while (pool_take(8) != NULL) {
        pieces++;
    }
    expect_int(pieces, (sizeof pool - sizeof(Header)) / (sizeof(Header) + 8));
}
