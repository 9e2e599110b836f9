#include <errno.h>
#include <math.h>
#include <stdio.h>

// EXACT results must match to the last bit, and CLOSE ones to eleven digits.
#define REPORT(format, name, call) \
  errno = 0, result = call, printf("%s at %g, %g = " format " %d\n", name, x, y, result, errno == EDOM)
#define EXACT(call) REPORT("%a", #call, call)
#define CLOSE(call) REPORT("%.11g", #call, call)

int main(void) {
  double values[] = {0, -0.0, 0.3, 0.5, -0.5, 1, -1, 1.5, 2.5, -2.5, 3, 8, 10, 27, 100.1, 1000, -7.25, INFINITY, NAN};
  double x, y = 0, result, whole;
  int count = sizeof values / sizeof *values, exponent;
  for (int i = 0; i < count; i++) {
    x = values[i];
    EXACT(sqrt(x)); EXACT(sqrtf(x)); EXACT(fabs(x)); EXACT(floor(x)); EXACT(ceil(x)); EXACT(trunc(x)); EXACT(round(x));
    EXACT(rint(x)); EXACT(lround(x)); EXACT(lrint(x)); EXACT(logb(x)); EXACT(ldexp(x, -1073)); EXACT(fma(x, 0.1, -1));
    EXACT(frexp(x, &exponent)); EXACT(exponent); EXACT(modf(x, &whole)); EXACT(whole);
    EXACT(!!isnan(x)); EXACT(!!isinf(x)); EXACT(!!isfinite(x)); EXACT(!!signbit(x)); EXACT(fpclassify(x));
    CLOSE(sin(x)); CLOSE(cos(x)); CLOSE(tan(x)); CLOSE(asin(x)); CLOSE(acos(x)); CLOSE(atan(x)); CLOSE(cbrt(x));
    CLOSE(sinh(x)); CLOSE(cosh(x)); CLOSE(tanh(x)); CLOSE(asinh(x)); CLOSE(acosh(x)); CLOSE(atanh(x));
    CLOSE(exp(x)); CLOSE(exp2(x)); CLOSE(expm1(x)); CLOSE(log(x)); CLOSE(log2(x)); CLOSE(log10(x)); CLOSE(log1p(x));
    CLOSE(tgamma(x)); CLOSE(lgamma(x)); CLOSE(erf(x));
    if (x != 27) CLOSE(erfc(x));
    for (int j = 0; j < count; j++) {
      y = values[j];
      EXACT(fmod(x, y)); EXACT(remainder(x, y)); EXACT(copysign(x, y)); EXACT(fdim(x, y));
      EXACT(nextafter(x, y)); EXACT(nextafterf(x, y));
      if (x != y) EXACT(fmax(x, y)), EXACT(fmin(x, y));
      CLOSE(pow(x, y)); CLOSE(atan2(x, y)); CLOSE(hypot(x, y));
    }
  }
  // Learners cast these to integers, so they must not fall short by a bit.
  for (x = 2; x <= 12; x++) {
    for (y = 0; pow(x, y) < 1e15; y++) {
      EXACT(pow(x, y));
      EXACT((int)(log(pow(x, y)) / log(x))); EXACT((int)log10(pow(x, y))); EXACT((int)log2(pow(x, y)));
      EXACT(pow(1 + x / 100, y)); EXACT(pow(x * x, 0.5));
    }
  }
  return 0;
}
