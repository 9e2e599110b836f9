// Variable-length arrays: as locals, parameters, typedefs and casts.
#include <stdio.h>
#include <stdlib.h>

static int corner(int rows, int columns, int cells[*][*]);
static int corner(int rows, int columns, int cells[rows][columns]) { return cells[rows - 1][columns - 1] + sizeof *cells; }

int main(void) {
    int n = 3;
    typedef int Row[n + 1];
    int cells[n][n + 1], fixed_outside[2][n];
    n = 100;
    for (int i = 0; i < 12; i++) cells[i / 4][i % 4] = i;
    printf("%zu %zu %zu %zu\n", sizeof cells, sizeof(Row), sizeof fixed_outside, sizeof(char[n]));
    printf("%d\n", corner(3, 4, cells));

    n = 2;
    int (*heap)[n] = malloc(3 * sizeof *heap);
    heap[2][1] = 7;
    void *plain = heap;
    printf("%d %td\n", ((int (*)[n])plain)[2][1], &heap[2] - heap);
    free(heap);
    for (int length = 1; length < 3; length++) {
        char each[length++ * 5];
        printf("%zu %d\n", sizeof each, length);
    }
    return 0;
}
