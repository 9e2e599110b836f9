#include <stdlib.h>

int main(void) {
  int fixed[2][3] = { { 1, 2, 3 }, { 4, 5, 6 } };
  int *cell = &fixed[0][1];
  int **rows = malloc(3 * sizeof *rows);
  for (int r = 0; r < 3; r++) {
    rows[r] = malloc(4 * sizeof **rows);
    for (int c = 0; c < 4 - r; c++) rows[r][c] = 10 * r + c;
  }
  exit(0); // draw
}
