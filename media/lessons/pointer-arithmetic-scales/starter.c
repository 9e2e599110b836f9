// A tiny malloc, which cuts pieces off a fixed pool.
#include <stdio.h>

// Stands before each piece, and before the unused rest.
typedef struct {
    size_t size;
} Header;

static _Alignas(Header) char pool[128];
static Header *unused;

void pool_reset(void) {
    unused = (Header *)pool;
    unused->size = sizeof pool - sizeof(Header);
}

// Returns NULL when the pool has too little left.
void *pool_take(size_t size) {
    size = (size + 7) / 8 * 8; // keeps headers aligned
    size_t step = sizeof(Header) + size;
    if (unused->size < step) {
        return NULL;
    }
    Header *piece = unused;
    Header *rest = piece + step;
    rest->size = piece->size - step;
    piece->size = size;
    unused = rest;
    return piece + 1;
}

int main(void) {
    pool_reset();
    long *width = pool_take(sizeof(long));
    long *height = pool_take(sizeof(long));
    *width = 640;
    *height = 480;
    printf("%ld by %ld\n", *width, *height);
    return 0;
}
