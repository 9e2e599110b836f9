// #if and its kin.
#define HEADER <stdio.h>
#include HEADER
#define TWO 2
#define HAS_TWO defined(TWO)

int main(void) {
#if TWO * 3 == 6 && !defined UNKNOWN && UNKNOWN == 0 && HAS_TWO
    puts("arithmetic");
#endif
#if -1 > 0u && -1 < 0 && 0xffffffff + 1 == 0x100000000 && (1 ? -1 : 0u) > 0 && -0x80000000 < 0
    puts("64 bits, with the usual conversions");
#endif
#if 0 && 1 / 0
#elif 1 || 1 / 0
    puts("the dead side may divide by zero");
#elif 1 / 0
#else
#error not reached
#endif
#if 'a' == 97 && '\377' < 0 && -7 / 2 == -3 && -8 >> 1 == -4 && (2 || 3) == 1
    puts("characters and signs");
#endif
#if 0
    it's skipped, so "anything goes @
#if 1
#nonsense
#else
#endif
#elifdef TWO
    puts("elifdef");
#endif
#if __has_include(<stdlib.h>) && !__has_include("absent.h")
    puts("has_include");
#endif
#
    # /* a comment */ ifndef __cplusplus
    printf("%ld %d\n", __STDC_VERSION__, __GNUC__);
    # endif
    return 0;
}
