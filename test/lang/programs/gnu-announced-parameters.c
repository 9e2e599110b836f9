// Parameters that are announced before a semicolon, so that an earlier one can take its size from them.
#include <stdio.h>

int total(int columns; int (*)[columns], int rows, int columns);

int total(int rows; int columns; int grid[rows][columns], int rows, int columns) {
    int sum = (int)sizeof *grid;
    for (int row = 0; row < rows; row++) sum += grid[row][columns - 1];
    return sum;
}

int main(void) {
    int grid[2][3] = {{1, 2, 3}, {4, 5, 6}};
    printf("%d\n", total(grid, 2, 3));
    return 0;
}
