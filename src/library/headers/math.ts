const UNARY =
  `acos asin atan cos sin tan acosh asinh atanh cosh sinh tanh exp exp2 exp10 expm1 log log10 log1p log2 logb cbrt
fabs sqrt erf erfc lgamma tgamma ceil floor nearbyint rint round trunc`.split(/\s/);
const BINARY = 'atan2 hypot pow fmod remainder copysign nextafter fdim fmax fmin'.split(' ');

function prototypes(type: string, suffix: string): string {
  return `${type} ${UNARY.map((name) => `${name}${suffix}(${type})`).join(', ')};
${type} ${BINARY.map((name) => `${name}${suffix}(${type}, ${type})`).join(', ')};
${type} frexp${suffix}(${type}, int *), ldexp${suffix}(${type}, int), scalbn${suffix}(${type}, int);
${type} modf${suffix}(${type}, ${type} *), fma${suffix}(${type}, ${type}, ${type}), nan${suffix}(const char *);
long lround${suffix}(${type}), lrint${suffix}(${type});
long long llround${suffix}(${type}), llrint${suffix}(${type});
${type} scalbln${suffix}(${type}, long), remquo${suffix}(${type}, ${type}, int *);
void sincos${suffix}(${type}, ${type} *, ${type} *);
int ilogb${suffix}(${type});`;
}

export const mathHeaders: Record<string, () => string> = {
  'math.h': () => `
typedef float float_t;
typedef double double_t;
#define HUGE_VAL __builtin_inf()
#define HUGE_VALF __builtin_inff()
#define HUGE_VALL __builtin_infl()
#define INFINITY __builtin_inff()
#define NAN __builtin_nanf("")
#define M_E 2.718281828459045
#define M_LOG2E 1.4426950408889634
#define M_LOG10E 0.4342944819032518
#define M_LN2 0.6931471805599453
#define M_LN10 2.302585092994046
#define M_PI 3.141592653589793
#define M_PI_2 1.5707963267948966
#define M_PI_4 0.7853981633974483
#define M_1_PI 0.3183098861837907
#define M_2_PI 0.6366197723675814
#define M_2_SQRTPI 1.1283791670955126
#define M_SQRT2 1.4142135623730951
#define M_SQRT1_2 0.7071067811865476
#define MATH_ERRNO 1
#define MATH_ERREXCEPT 2
#define math_errhandling 3
#define FP_ILOGB0 (-2147483647-1)
#define FP_ILOGBNAN (-2147483647-1)
#define FP_NAN 0
#define FP_INFINITE 1
#define FP_ZERO 2
#define FP_SUBNORMAL 3
#define FP_NORMAL 4
int isnan(double), isinf(double), isfinite(double), signbit(double), __fpclassify(double, int);
#define fpclassify(x) __fpclassify(x, sizeof(x))
#define isnormal(x) (fpclassify(x) == FP_NORMAL)
#define isgreater(x, y) ((x) > (y))
#define isgreaterequal(x, y) ((x) >= (y))
#define isless(x, y) ((x) < (y))
#define islessequal(x, y) ((x) <= (y))
#define islessgreater(x, y) (fabs((x) - (y)) > 0)
#define isunordered(x, y) (isnan(x) || isnan(y))
${prototypes('double', '')}
${prototypes('float', 'f')}
${prototypes('long double', 'l')}`,

  'tgmath.h': () => '#include <math.h>',
};
