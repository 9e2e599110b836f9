// gcc's built-in functions that are easiest to give as C. They are linked in like those of the library.
import type { LibraryDescription } from '../environment';

const BUILTIN_HEADER = '__builtins.h';

const WIDTHS = [
  { suffix: '', type: 'unsigned int', bits: 32 },
  { suffix: 'l', type: 'unsigned long', bits: 64 },
  { suffix: 'll', type: 'unsigned long long', bits: 64 },
];

const DEFINITIONS = [
  ...WIDTHS.flatMap(({ suffix, type, bits }) => [
    `int __builtin_popcount${suffix}(${type} x) { int n = 0; for (; x; x &= x - 1) n++; return n; }`,
    `int __builtin_parity${suffix}(${type} x) { int n = 0; for (; x; x &= x - 1) n ^= 1; return n; }`,
    `int __builtin_clz${suffix}(${type} x) { int n = ${bits}; for (; x; x >>= 1) n--; return n; }`,
    `int __builtin_ctz${suffix}(${type} x) { int n = ${bits}; for (; x; x <<= 1) n--; return n; }`,
    `int __builtin_ffs${suffix}(${type} x) { int n = x ? ${bits + 1} : 0; for (; x; x <<= 1) n--; return n; }`,
  ]),
  ...['unsigned short', 'unsigned int', 'unsigned long'].map(
    (type, index) =>
      `${type} __builtin_bswap${16 << index}(${type} x) { ${type} y = 0; ` +
      `for (int i = 0; i < sizeof x; i++, x >>= 8) y = y << 8 | (x & 255); return y; }`,
  ),
  'int __builtin_isnan(double x) { return x != x; }',
  'int __builtin_isinf(double x) { return (x == 1.0 / 0.0) - (x == -1.0 / 0.0); }',
  'int __builtin_isfinite(double x) { return x - x == 0; }',
  'int __builtin_signbit(double x) { union { double d; long bits; } u = { x }; return u.bits < 0; }',
];

const SOURCES = new Map(DEFINITIONS.map((definition) => [/__builtin_\w+/.exec(definition)![0], definition]));

export function withBuiltins(library: LibraryDescription): LibraryDescription {
  const prototypes = (): string => DEFINITIONS.map((definition) => `${definition.split(' {')[0]};`).join('\n');
  return {
    header: (name) => (name === BUILTIN_HEADER ? prototypes() : library.header(name)),
    headerOf: (name) => (SOURCES.has(name) ? BUILTIN_HEADER : library.headerOf(name)),
    isNative: (name) => library.isNative(name),
    sourceOf: (name) => SOURCES.get(name) ?? library.sourceOf(name),
    unsupportedFeature: (name) => library.unsupportedFeature(name),
  };
}
