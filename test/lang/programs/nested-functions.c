// Functions inside functions, with the locals around them.
#include <stdio.h>
#include <stdlib.h>

static int depth_sum(int depth) {
    int own = depth * 10;
    int read(void) { return own; }
    int below = depth > 0 ? depth_sum(depth - 1) : 0;
    return below + read();
}

int main(void) {
    int n = 3, top = 0, direction = -1;
    int stack[n];
    void push(int value) { stack[top++] = value; }
    void fill(int from) {
        if (from == 0) return;
        push(from % 3);
        fill(from - 1);
    }
    int compare(const void *a, const void *b) { return direction * (*(const int *)a - *(const int *)b); }
    fill(3);
    qsort(stack, n, sizeof stack[0], compare);
    printf("%d %d %d %d %d\n", top, stack[0], stack[1], stack[2], depth_sum(3));
    return 0;
}
