import type { Token } from '../preprocess/token';

const words = (text: string): string[] => text.split(/\s+/);

export const BASIC_TYPE_WORDS = new Set(words('void _Bool char short int long float double signed unsigned'));
export const STORAGE_WORDS = new Set(words('typedef extern static auto register'));
export const QUALIFIER_WORDS = new Set(words('const volatile restrict _Atomic'));

export const UNSUPPORTED_TYPE_WORDS = new Map([
  ...words('_Complex __complex__ _Imaginary').map((word) => [word, 'complex numbers'] as const),
  ...words('__int128 __int128_t __uint128_t').map((word) => [word, '128-bit integers'] as const),
  ...words('__float128 _Float128 _Float16 _Decimal32 _Decimal64 _Decimal128 _BitInt').map(
    (word) => [word, `the type ${word}`] as const,
  ),
]);

/** Those that a type name can start with. */
export const TYPE_WORDS = new Set([
  ...BASIC_TYPE_WORDS,
  ...QUALIFIER_WORDS,
  ...UNSUPPORTED_TYPE_WORDS.keys(),
  ...words('struct union enum typeof __auto_type __builtin_va_list __attribute__ _Alignas'),
]);

/** Those that a declaration can start with. */
export const DECLARATION_WORDS = new Set([
  ...TYPE_WORDS,
  ...STORAGE_WORDS,
  ...words('inline _Noreturn _Thread_local _Static_assert'),
]);

export const STATEMENT_WORDS = words('if else while for do switch case default break continue return goto');

const KEYWORDS = new Set([...DECLARATION_WORDS, ...STATEMENT_WORDS, ...words('sizeof _Alignof _Generic asm')]);

export function isKeyword(text: string): boolean {
  return KEYWORDS.has(text);
}

/** GNU's other spellings. The parser sees only the plain ones. */
export const GNU_SPELLINGS = new Map([
  ...words('const volatile restrict signed inline typeof asm').flatMap((word) => [
    [`__${word}`, word] as const,
    [`__${word}__`, word] as const,
  ]),
  ['__attribute', '__attribute__'],
  ['__alignof', '_Alignof'],
  ['__alignof__', '_Alignof'],
  ['__thread', '_Thread_local'],
]);

/** Keywords of C23. Older programs use them as names, so each counts only where the program gives it no meaning. */
export const C23_WORDS = new Map([
  ['bool', '_Bool'],
  ['static_assert', '_Static_assert'],
  ['alignas', '_Alignas'],
  ['alignof', '_Alignof'],
  ['thread_local', '_Thread_local'],
  ['constexpr', 'constexpr'],
  ['typeof_unqual', 'typeof_unqual'],
]);

export const isIdentifier = ({ kind, text }: Token): boolean => kind === 'name' && !isKeyword(text);
