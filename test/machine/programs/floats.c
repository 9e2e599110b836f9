#include <math.h>
#include <stdio.h>

static float halve(float x) { return x / 2; }

int main(void) {
    double zero = 0, values[] = {0.1, -2.75, 3e9, 1e18, 255.9, -0.0};
    double nan = zero / zero;
    float sum = 0, singles[3] = {1.5f, 0.1f};
    long double wide[2] = {1.25L};
    for (int i = 0; i < 6; i++) {
        double x = values[i];
        sum += x;
        printf("%ld %lu %.9g %g %d\n", (long)x, (unsigned long)fabs(x), sum, -x, !x);
    }
    printf("%d %u %d\n", (int)values[1], (unsigned)values[2], (unsigned char)values[4]);
    printf("%d %d %d %d %d\n", nan < 1, nan >= 1, nan == nan, nan != nan, nan ? 1 : 0);
    if (!(nan < 1) && !(nan > 1))
        puts("unordered");
    singles[2] = halve(singles[1]) * 3;
    singles[0]++;
    wide[1] = wide[0] * 2 + singles[0];
    int whole = 7;
    whole *= 1.5;
    printf("%.9g %Lg %d %g\n", singles[2], wide[1], whole, (double)18446744073709551615UL);
}
