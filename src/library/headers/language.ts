// The headers that describe the language itself: types, limits and keywords.
import { SIZE_T_AND_NULL } from './fragments';

const WIDTHS = [8, 16, 32, 64] as const;
type Width = (typeof WIDTHS)[number];
const BASE_TYPE = { 8: 'char', 16: 'short', 32: 'int', 64: 'long' };

/** Each family of stdint.h: its name in a type, its name in a `PRI` macro, and its true width. */
function integerFamilies(): { type: string; format: string; width: Width }[] {
  return [
    ...WIDTHS.flatMap((width) => [
      { type: `int${width}`, format: `${width}`, width },
      { type: `int_least${width}`, format: `LEAST${width}`, width },
      { type: `int_fast${width}`, format: `FAST${width}`, width: width === 8 ? width : (64 as const) },
    ]),
    { type: 'intptr', format: 'PTR', width: 64 },
    { type: 'intmax', format: 'MAX', width: 64 },
  ];
}

function stdint(): string {
  const families = integerFamilies().map(({ type, width }) => {
    const name = type.toUpperCase();
    const most = `${2n ** BigInt(width - 1) - 1n}${width === 64 ? 'L' : ''}`;
    return `typedef signed ${BASE_TYPE[width]} ${type}_t;
typedef unsigned ${BASE_TYPE[width]} u${type}_t;
#define ${name}_MIN (-${most}-1)
#define ${name}_MAX ${most}
#define U${name}_MAX ${2n ** BigInt(width) - 1n}${width === 64 ? 'UL' : width === 32 ? 'U' : ''}`;
  });
  return `${families.join('\n')}
#define SIZE_MAX 18446744073709551615UL
#define PTRDIFF_MIN (-9223372036854775807L-1)
#define PTRDIFF_MAX 9223372036854775807L
#define WCHAR_MIN (-2147483647-1)
#define WCHAR_MAX 2147483647
#define WINT_MIN 0U
#define WINT_MAX 4294967295U
#define SIG_ATOMIC_MIN (-2147483647-1)
#define SIG_ATOMIC_MAX 2147483647
#define INT8_C(c) c
#define INT16_C(c) c
#define INT32_C(c) c
#define INT64_C(c) c##L
#define INTMAX_C(c) c##L
#define UINT8_C(c) c
#define UINT16_C(c) c
#define UINT32_C(c) c##U
#define UINT64_C(c) c##UL
#define UINTMAX_C(c) c##UL`;
}

function inttypes(): string {
  const scanLength = { 8: 'hh', 16: 'h', 32: '', 64: 'l' };
  const macros = integerFamilies().flatMap(({ format, width }) => [
    ...[...'diouxX'].map((letter) => `#define PRI${letter}${format} "${width === 64 ? 'l' : ''}${letter}"`),
    ...[...'dioux'].map((letter) => `#define SCN${letter}${format} "${scanLength[width]}${letter}"`),
  ]);
  return `#include <stdint.h>
${macros.join('\n')}
typedef struct { long quot, rem; } imaxdiv_t;
intmax_t imaxabs(intmax_t);
imaxdiv_t imaxdiv(intmax_t, intmax_t);
intmax_t strtoimax(const char *, char **, int);
uintmax_t strtoumax(const char *, char **, int);`;
}

function doubleLimits(prefix: string, suffix: string): string {
  return `#define ${prefix}_MANT_DIG 53
#define ${prefix}_DIG 15
#define ${prefix}_HAS_SUBNORM 1
#define ${prefix}_DECIMAL_DIG 17
#define ${prefix}_MIN_EXP (-1021)
#define ${prefix}_MAX_EXP 1024
#define ${prefix}_MIN_10_EXP (-307)
#define ${prefix}_MAX_10_EXP 308
#define ${prefix}_MAX 1.7976931348623157e308${suffix}
#define ${prefix}_MIN 2.2250738585072014e-308${suffix}
#define ${prefix}_TRUE_MIN 4.9406564584124654e-324${suffix}
#define ${prefix}_EPSILON 2.220446049250313e-16${suffix}`;
}

export const languageHeaders: Record<string, () => string> = {
  'stddef.h': () => `${SIZE_T_AND_NULL}
typedef long ptrdiff_t;
typedef int wchar_t;
typedef struct { long long __integer; long double __real; } max_align_t;
#define offsetof(type, member) __builtin_offsetof(type, member)`,

  'stdarg.h': () => `
typedef __builtin_va_list va_list;
#define va_start(list, last) __builtin_va_start(list, last)
#define va_arg(list, type) __builtin_va_arg(list, type)
#define va_end(list) __builtin_va_end(list)
#define va_copy(to, from) __builtin_va_copy(to, from)`,

  'stdbool.h': () => `
#define bool _Bool
#define true 1
#define false 0
#define __bool_true_false_are_defined 1`,

  'stdint.h': stdint,
  'inttypes.h': inttypes,

  'limits.h': () => `
#define CHAR_BIT 8
#define SCHAR_MIN (-128)
#define SCHAR_MAX 127
#define UCHAR_MAX 255
#define CHAR_MIN (-128)
#define CHAR_MAX 127
#define SHRT_MIN (-32768)
#define SHRT_MAX 32767
#define USHRT_MAX 65535
#define INT_MIN (-2147483647-1)
#define INT_MAX 2147483647
#define UINT_MAX 4294967295U
#define LONG_MIN (-9223372036854775807L-1)
#define LONG_MAX 9223372036854775807L
#define ULONG_MAX 18446744073709551615UL
#define LLONG_MIN (-9223372036854775807LL-1)
#define LLONG_MAX 9223372036854775807LL
#define ULLONG_MAX 18446744073709551615ULL
#define SSIZE_MAX LONG_MAX
#define LONG_LONG_MIN LLONG_MIN
#define LONG_LONG_MAX LLONG_MAX
#define ULONG_LONG_MAX ULLONG_MAX
#define WORD_BIT 32
#define LONG_BIT 64
#define HOST_NAME_MAX 64
#define LOGIN_NAME_MAX 256
#define MAX_CANON 255
#define MB_LEN_MAX 16
#define PATH_MAX 4096
#define NAME_MAX 255
#define LINE_MAX 2048
#define MAX_INPUT 255
#define PIPE_BUF 4096`,

  // A long double has the range and precision of a double here.
  'float.h': () => `
#define FLT_RADIX 2
#define FLT_ROUNDS 1
#define FLT_EVAL_METHOD 0
#define DECIMAL_DIG 17
#define FLT_MANT_DIG 24
#define FLT_DIG 6
#define FLT_DECIMAL_DIG 9
#define FLT_MIN_EXP (-125)
#define FLT_MAX_EXP 128
#define FLT_MIN_10_EXP (-37)
#define FLT_MAX_10_EXP 38
#define FLT_MAX 3.4028234663852886e38F
#define FLT_MIN 1.1754943508222875e-38F
#define FLT_HAS_SUBNORM 1
#define FLT_TRUE_MIN 1.401298464324817e-45F
#define FLT_EPSILON 1.1920928955078125e-7F
${doubleLimits('DBL', '')}
${doubleLimits('LDBL', 'L')}`,

  'stdalign.h': () => `
#define alignas _Alignas
#define alignof _Alignof`,

  'stdnoreturn.h': () => '#define noreturn _Noreturn',

  'iso646.h': () => `
#define and &&
#define and_eq &=
#define bitand &
#define bitor |
#define compl ~
#define not !
#define not_eq !=
#define or ||
#define or_eq |=
#define xor ^
#define xor_eq ^=`,
};
