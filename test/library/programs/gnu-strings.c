#define _GNU_SOURCE
#include <arpa/inet.h>
#include <endian.h>
#include <errno.h>
#include <libgen.h>
#include <locale.h>
#include <math.h>
#include <pthread.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define RANGE(call) (errno = 0, result = call, printf("%s = %g, %d\n", #call, result, errno))

int main(void) {
    const char *paths[] = {"", "/", "//", "///", "a", "a/", "/a", "//a", "a//b//", "/a/b", ".", "..", "../x"};
    char one[16], other[16];
    for (int i = 0; i < 13; i++) printf("%s + %s\n", dirname(strcpy(one, paths[i])), basename(strcpy(other, paths[i])));
    const char *versions[] = {"000", "00", "01", "010", "09", "0", "1", "9", "10", "a2", "a10", "a10b", "a", "1.05", "1.5", "0a"};
    for (int i = 0; i < 16; i++, puts(""))
        for (int j = 0; j < 16; j++) putchar("<=>"[1 + (strverscmp(versions[i], versions[j]) > 0) - (strverscmp(versions[i], versions[j]) < 0)]);
    const char bytes[] = "ab\0cab";
    printf("%td %td ", (char *)memmem(bytes, 6, "\0c", 2) - bytes, (char *)memrchr(bytes, 'a', 6) - bytes);
    printf("%td %s\n", stpncpy(one, "hi", 5) - one, strerror_r(EPIPE, other, sizeof other));
    printf("%x %x %x %d %u %d\n", htons(0x1234), ntohl(1), htobe32(2), TMP_MAX, WINT_MAX, SIG_ATOMIC_MIN);

    wchar_t wide;
    printf("%zu %d %d ", MB_CUR_MAX, mblen("a", 1), mblen("", 1));
    setlocale(LC_ALL, "C.UTF-8");
    printf("%zu %d %d ", MB_CUR_MAX, mbtowc(&wide, "\xc3\xa9!", 3), wctomb(one, 0x20ac));
    printf("%d\n", wide);
    putenv("MODE=a=b");
    puts(getenv("MODE"));

    double result, sine;
    int quotient;
    RANGE(exp(-1000)), RANGE(exp(-740)), RANGE(exp2(-2000)), RANGE(pow(10, -400)), RANGE(pow(0, 2)), RANGE(expf(-200));
    RANGE(exp(-INFINITY)), RANGE(ldexp(1, -2000)), RANGE(ldexp(1, 2000)), RANGE(erfc(30)), RANGE(tgamma(-200.5));
    RANGE(log(0)), RANGE(logb(0)), RANGE(exp10(3)), RANGE(strtod("1e-400", NULL)), RANGE(strtof("1e-50", NULL));
    RANGE(fmod(1, 0)), RANGE(atanh(1)), RANGE(lgamma(0)), RANGE(cosh(1000)), RANGE(pow(0, -1)), RANGE(scalbln(3, 4));
    RANGE(remquo(-29, 4, &quotient)), sincos(1, &sine, &result);
    printf("%d %g %g\n", quotient, sine, result);

    pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    printf("%d ", pthread_mutex_lock(&lock));
    printf("%d ", pthread_mutex_trylock(&lock));
    printf("%d\n", pthread_mutex_unlock(&lock));
}
