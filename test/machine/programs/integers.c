#include <limits.h>
#include <stdio.h>

static long values[] = {0, 1, -1, 2, 7, -7, 255, 65536, INT_MAX, INT_MIN, 4294967295L, 4294967296L,
                        -4294967297L, 1099511628211L, LONG_MAX, LONG_MIN + 1, 0x123456789abcdef0L};
enum { COUNT = sizeof values / sizeof *values };

#define TRY(T)                                                                                     \
    for (int i = 0; i < COUNT; i++) {                                                              \
        unsigned long sum = 0;                                                                     \
        T a = (T)values[i];                                                                        \
        for (int j = 0; j < COUNT; j++) {                                                          \
            T b = (T)values[j], c = a;                                                             \
            int by = j * 5 % (sizeof(a + 0) * 8);                                                  \
            sum = sum * 31 + (a + b) + (a - b) * 3 + (a * b) + (a & b) + (a | b) * 5 + (a ^ b);    \
            sum = sum * 31 + (a << by) + (a >> by) + (-a) + (~b) * 7 + !a;                         \
            sum = sum * 31 + (a < b) + (a <= b) * 2 + (a > b) * 4 + (a >= b) * 8 + (a == b) * 16;  \
            sum = sum * 31 + (a < 7) + (a <= 7) * 2 + (a > -1) * 4 + (a >= 255) * 8 + (a != 1);    \
            if (b != 0 && b != (T)-1)                                                              \
                sum = sum * 31 + a / b + a % b * 3;                                                \
            c += b, c *= 3, c >>= 1, c++;                                                          \
            sum = sum * 31 + c;                                                                    \
        }                                                                                          \
        printf("%s %lu %.1f\n", #T, sum, (double)a);                                               \
    }

int main(void) {
    TRY(signed char) TRY(unsigned char) TRY(short) TRY(unsigned short)
    TRY(int) TRY(unsigned) TRY(long) TRY(unsigned long) TRY(_Bool)
    return 300;
}
