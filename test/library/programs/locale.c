#include <locale.h>
#include <stdio.h>

int main(void) {
  const struct lconv *here = localeconv();
  printf("%s [%s] [%s] [%s]", setlocale(LC_ALL, NULL), here->decimal_point, here->thousands_sep, here->negative_sign);
  printf(" %d %d %zu\n", here->int_frac_digits, here->int_n_sign_posn, sizeof *here);
  return 0;
}
