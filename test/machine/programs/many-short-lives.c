/* Enough blocks end here for their records and addresses to be used again. */
#include <stdio.h>
#include <stdlib.h>

static int depth(int n) { return n == 0 ? 0 : 1 + depth(n - 1); }

int main(void) {
    long *kept[16] = {0}, sum = 0;
    for (int i = 0; i < 60000; i++) {
        int local = i, *p = &local;
        long **slot = &kept[i % 16];
        if (*slot)
            sum += **slot;
        free(*slot);
        *slot = malloc(8 + i % 400);
        **slot = *p;
    }
    for (int i = 0; i < 16; i++)
        free(kept[i]);
    printf("%ld %d\n", sum, depth(100000));
}
