#include <float.h>
#include <inttypes.h>
#include <limits.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define SHOW(e) printf("%s = %ld in %zu\n", #e, (long)(e), sizeof(e))

int main(void) {
  unsigned seeds[] = {0, 1, 42, 1700000000, 2147483647, 2147483648u, 4294967295u};
  SHOW(rand()); SHOW(lrand48());
  for (int i = 0; i < 7; i++) {
    unsigned seed = seeds[i];
    srand(seed);
    for (int skipped = 0; skipped < 100; skipped++) rand();
    SHOW(rand()); SHOW(random()); SHOW(rand_r(&seed)); SHOW(rand_r(&seed));
    srand48(seeds[i]);
    SHOW(lrand48()); SHOW(mrand48());
    printf("%a\n", drand48());
  }
  SHOW(atoi(" -12abc")); SHOW(atoi("x")); SHOW(atoi("4294967298")); SHOW(atol("99999999999999999999"));
  SHOW(atof("2.5e3x")); SHOW(abs(-7)); SHOW(labs(-5000000000)); SHOW(llabs(LLONG_MIN + 1));
  SHOW(div(-7, 2).quot); SHOW(div(-7, 2).rem); SHOW(ldiv(LONG_MAX, 10).quot); SHOW(lldiv(7, -2).rem);
  SHOW(CHAR_MIN); SHOW(UCHAR_MAX); SHOW(SHRT_MIN); SHOW(INT_MIN); SHOW(UINT_MAX); SHOW(LONG_MIN); SHOW(ULLONG_MAX);
  SHOW(INT8_MIN); SHOW(UINT16_MAX); SHOW(UINT32_MAX); SHOW(INT64_MIN); SHOW(INT_FAST16_MAX); SHOW(SIZE_MAX);
  SHOW(UINT64_C(1) << 40); SHOW((uint_least16_t)-1); SHOW((int_fast32_t)-1); SHOW((max_align_t *)0 + 1);
  SHOW((FILE *)0 + 1); SHOW((struct tm *)0 + 1); SHOW(CLOCKS_PER_SEC); SHOW(RAND_MAX); SHOW(BUFSIZ);
  printf("%a %a %a %a %a %a\n", FLT_MIN, FLT_MAX, FLT_EPSILON, DBL_MIN, DBL_MAX, DBL_EPSILON);
  return 0;
}
