// The macros that gcc defines on x86-64 Linux, as far as programs test or use them.
import { type SourceFile, type Span, placeOf } from '../source';
import type { Macro } from './macro';

const DEFINITIONS = `__STDC__ 1
__STDC_VERSION__ 201710L
__STDC_HOSTED__ 1
__STDC_NO_COMPLEX__ 1
__STDC_NO_THREADS__ 1
__STDC_NO_ATOMICS__ 1
__POINTERSCOPE__ 1
__GNUC__ 12
__GNUC_MINOR__ 2
__GNUC_PATCHLEVEL__ 0
__VERSION__ "12.2.0"
__extension__
__linux__ 1
__linux 1
__unix__ 1
__unix 1
__x86_64__ 1
__amd64__ 1
__LP64__ 1
_LP64 1
__CHAR_BIT__ 8
__SCHAR_MAX__ 0x7f
__SHRT_MAX__ 0x7fff
__INT_MAX__ 0x7fffffff
__LONG_MAX__ 0x7fffffffffffffffL
__LONG_LONG_MAX__ 0x7fffffffffffffffLL
__SIZE_MAX__ 0xffffffffffffffffUL
__INT8_MAX__ 0x7f
__INT16_MAX__ 0x7fff
__INT32_MAX__ 0x7fffffff
__INT64_MAX__ 0x7fffffffffffffffL
__FLT_MAX__ 3.4028234663852886e38F
__FLT_MIN__ 1.1754943508222875e-38F
__FLT_EPSILON__ 1.1920928955078125e-7F
__DBL_MAX__ 1.7976931348623157e308
__DBL_MIN__ 2.2250738585072014e-308
__DBL_EPSILON__ 2.220446049250313e-16
__SIZEOF_SHORT__ 2
__SIZEOF_INT__ 4
__SIZEOF_LONG__ 8
__SIZEOF_LONG_LONG__ 8
__SIZEOF_POINTER__ 8
__SIZEOF_SIZE_T__ 8
__SIZEOF_FLOAT__ 4
__SIZEOF_DOUBLE__ 8
__SIZEOF_LONG_DOUBLE__ 16
__BIGGEST_ALIGNMENT__ 16
__SIZE_TYPE__ unsigned long
__PTRDIFF_TYPE__ long
__WCHAR_TYPE__ int
__WINT_TYPE__ unsigned int
__INTPTR_TYPE__ long
__UINTPTR_TYPE__ unsigned long
__INTMAX_TYPE__ long
__UINTMAX_TYPE__ unsigned long
__INT32_TYPE__ int
__UINT32_TYPE__ unsigned int
__INT64_TYPE__ long
__UINT64_TYPE__ unsigned long
__ORDER_LITTLE_ENDIAN__ 1234
__ORDER_BIG_ENDIAN__ 4321
__BYTE_ORDER__ 1234`;

export const PREDEFINED: SourceFile = {
  path: '<built-in>',
  text: DEFINITIONS.replace(/^/gm, '#define '),
  isLibrary: true,
};

/** What `#line` last said about a file. */
export interface LineOverride {
  shift: number;
  path: string;
}

export function computedMacros(overrides: Map<SourceFile, LineOverride>): Macro[] {
  let counter = 0;
  // Such as "Thu Jan 01 1970", in any locale.
  const today = (): string => new Date().toDateString();
  const computers: Record<string, (use: Span) => string> = {
    __LINE__: (use) => String(placeOf(use).line + (overrides.get(use.file)?.shift ?? 0)),
    __FILE__: (use) => JSON.stringify(overrides.get(use.file)?.path ?? use.file.path),
    __FILE_NAME__: (use) => JSON.stringify(use.file.path.split('/').pop()),
    __COUNTER__: () => String(counter++),
    __DATE__: () => `"${today().slice(4).replace(' 0', '  ')}"`,
    __TIME__: () => `"${new Date().toTimeString().slice(0, 8)}"`,
  };
  return Object.entries(computers).map(([name, compute]) => ({ name, body: [], compute }));
}
