// Generated formats and numerals, held against glibc. SEED=n tries other ones.
import fc from 'fast-check';
import { test } from 'vitest';
import { expectSameAsGcc, inMain } from './native';

const seed = Number(process.env.SEED ?? 1);
const oneOf = (words: string) => fc.constantFrom(...words.split('|'));
const joined = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((texts) => texts.join(''));
const repeated = (part: fc.Arbitrary<string>, minLength: number, maxLength: number) =>
  fc.array(part, { minLength, maxLength }).map((texts) => texts.join(''));
const literal = (text: string) => JSON.stringify(text);

function holdAgainstGcc(statement: fc.Arbitrary<string>, count: number, declarations = '') {
  expectSameAsGcc(inMain(fc.sample(statement, { seed, numRuns: count }).join('\n'), declarations));
}

const flags = fc.shuffledSubarray([...'-+ #0']).map((chosen) => chosen.join(''));

function printing(conversion: fc.Arbitrary<string>, value: fc.Arbitrary<string>, allFlags = flags) {
  const star = fc.integer({ min: -12, max: 12 });
  return fc
    .tuple(allFlags, oneOf('|||1|7|24|*'), oneOf('|||.|.0|.1|.2|.3|.10|.17|.30|.*'), conversion, value, star, star)
    .map(([flag, width, precision, letters, argument, starWidth, starPrecision]) => {
      const format = `%${flag}${width}${precision}${letters}`;
      const args = [...(width === '*' ? [starWidth] : []), ...(precision === '.*' ? [starPrecision] : []), argument];
      const label = literal(`${format} ${args.join(' ')}: `);
      return `fputs(${label}, stdout); printf(" %d\\n", printf("[${format}]", ${args.join(', ')}));`;
    });
}

const doubles = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value.toExponential()),
  fc.integer({ min: -1e6, max: 1e6 }).map((value) => (value / 1000).toExponential()),
  fc.integer({ min: -5000, max: 5000 }).map((value) => (value / 16).toExponential()),
  oneOf(
    '0.0|-0.0|0.5|1.5|2.5|9.5|0.95|99.995|1e21|1e22|1e23|1e-5|0.0001|0.00009999999|100000.0|1e6|INFINITY|-INFINITY|NAN',
  ),
);

test('printf formats integers as glibc does', () => {
  const ints = fc.oneof(fc.integer({ min: -2147483647 }), fc.integer({ min: -3, max: 300 })).map(String);
  const longs = fc.oneof(fc.bigInt(-(2n ** 63n) + 1n, 2n ** 63n - 1n), fc.bigInt(-2n, 2n ** 33n)).map((n) => `${n}L`);
  const letter = oneOf('d|i|u|x|X|o');
  const statement = fc.oneof(
    printing(joined(oneOf('||h|hh'), letter), ints),
    printing(joined(oneOf('l|ll|z|j|t'), letter), longs),
  );
  holdAgainstGcc(statement, 800);
});

test('printf formats floating-point numbers as glibc does', () => {
  // glibc 2.36 drops the zeros of %#g where rounding carries into an exponent, which is a bug of that version.
  const plainFlags = flags.map((chosen) => chosen.replace('#', ''));
  const statement = fc.oneof(
    { weight: 6, arbitrary: printing(oneOf('f|f|lf|F|e|E|a|A'), doubles) },
    { weight: 3, arbitrary: printing(oneOf('g|G'), doubles, plainFlags) },
    { weight: 1, arbitrary: printing(oneOf('g|G'), oneOf('0.0|1.0|0.25|120.0|3e-7|2e30')) },
  );
  holdAgainstGcc(statement, 1200);
});

test('printf formats strings, characters, addresses and unknown conversions as glibc does', () => {
  const statement = fc.oneof(
    printing(oneOf('s'), oneOf('""|"a"|"pointer"|"a longer piece of text"|(char *)0')),
    printing(oneOf('c'), oneOf("'a'|' '|321")),
    printing(oneOf('p'), oneOf('(void *)0|(void *)1|(void *)0xbeef')),
    printing(oneOf('%|y|,'), oneOf('0')),
  );
  holdAgainstGcc(statement, 400);
});

const digits = repeated(oneOf('0|0|1|2|5|7|8|9'), 1, 6);
const integerText = joined(
  oneOf('|||-|+'),
  oneOf('||||0|0x|0X'),
  fc.oneof(digits, digits, repeated(digits, 3, 6), oneOf('ff|1A|')),
);
const realText = fc.oneof(
  joined(
    oneOf('||-|+'),
    oneOf('|||0x'),
    fc.option(digits, { nil: '' }),
    oneOf('|.|.|.5|.125|.1'),
    oneOf('|||e|e+|E3|e-7|e40|e400|p3|p-'),
  ),
  doubles,
  oneOf('inf|-Infinity|infin|nan|-nan|nah|i|.|-.|0x.|0x1.8p1|16777217.000000001|1e-46|7.0064923216240854e-46'),
);
const word = fc.oneof(integerText, realText, oneOf('abc|a-z|x|,|%|]|Hello'));
const input = repeated(joined(oneOf('| | |  |\n|,'), word), 0, 4);

test('scanf reads as glibc does, and leaves the same input unread', () => {
  const width = oneOf('||||1|2|3|5');
  const conversion = (letters: string, target: string) =>
    fc.tuple(oneOf('||| |,|x'), oneOf('|||||*'), width, oneOf(letters)).map(([before, star, most, letter]) => ({
      format: `${before}%${star}${most}${letter}`,
      target: star ? undefined : target,
    }));
  const directive = fc.oneof(
    conversion('d|d|i|u|x|o|hd|hhd|ld|lld|lu|li|zu', 'bytes'),
    conversion('f|lf|lf|g|le', 'bytes'),
    conversion('s|c|[a-z]|[^,]|[^\n]|[]0-9.-]|[^]a]', 'bytes'),
    fc.constantFrom(
      { format: '%%', target: undefined },
      { format: '%n', target: 'bytes' },
      { format: ' ', target: undefined },
    ),
  );
  const statement = fc.tuple(input, fc.array(directive, { minLength: 1, maxLength: 3 })).map(([text, directives]) => {
    const format = literal(directives.map((each) => each.format).join(''));
    const targets = directives.filter((each) => each.target).map((_, index) => `, (void *)slots[${index}]`);
    return `begin(${literal(text)}, ${format}); end(fscanf(file, ${format}${targets.join('')}));`;
  });
  const harness = String.raw`
    static FILE *file;
    static long slots[3][32];
    static void show(const char *text) { for (; *text; text++) putchar(*text == '\n' ? '$' : *text); putchar('|'); }
    static void begin(const char *text, const char *format) {
      show(text), show(format);
      memset(slots, 0, sizeof slots);
      file = tmpfile();
      fputs(text, file);
      rewind(file);
    }
    static void end(int result) {
      printf(" gives %d at %ld:", result, ftell(file));
      for (int slot = 0; slot < 3; slot++) printf(" %lx %lx", slots[slot][0], slots[slot][1]);
      putchar('\n');
      fclose(file);
    }`;
  holdAgainstGcc(statement, 2000, harness);
});

test('strtol and strtod give the value, the end and the errno that glibc gives', () => {
  const calling = (text: fc.Arbitrary<string>, callee: fc.Arbitrary<string>, conversion: string) =>
    fc.tuple(oneOf('|| |\t'), text, oneOf('||z| 1|(1)'), callee).map(([before, number, after, call]) => {
      const start = `text = ${literal(before + number + after)}; errno = 0;`;
      return `${start} printf("${call} of %s is ${conversion}", text, ${call}); printf(" %d %d\\n", (int)(end - text), errno);`;
    });
  const integerCall = joined(oneOf('strtol|strtoul'), oneOf('(text, &end, '), oneOf('0|0|2|8|10|10|16|36'), oneOf(')'));
  const limits = oneOf(
    '9223372036854775807|9223372036854775808|-9223372036854775808|-9223372036854775809|18446744073709551616',
  );
  const statement = fc.oneof(
    calling(fc.oneof(integerText, integerText, limits), integerCall, '%ld'),
    calling(realText, oneOf('strtod(text, &end)|strtof(text, &end)'), '%a'),
  );
  holdAgainstGcc(statement, 1200, 'static char *text, *end;');
});
