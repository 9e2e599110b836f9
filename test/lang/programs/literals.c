// The type and value of each form of literal.
#include <stdio.h>

#define TYPE(x) _Generic((x), int: "int", unsigned: "unsigned", long: "long", unsigned long: "unsigned long", \
    long long: "long long", unsigned long long: "unsigned long long", float: "float", double: "double", \
    long double: "long double", char *: "char *", default: "other")

int main(void) {
    puts(TYPE(2147483647)), puts(TYPE(2147483648)), puts(TYPE(0x80000000)), puts(TYPE(037777777777));
    puts(TYPE(0x100000000)), puts(TYPE(0xffffffffffffffff)), puts(TYPE(1u)), puts(TYPE(1LL)), puts(TYPE(1llu));
    puts(TYPE(4294967296u)), puts(TYPE('a')), puts(TYPE(1.f)), puts(TYPE(1e3)), puts(TYPE(.5L)), puts(TYPE("s"));
    printf("%d %d %d %d\n", 0b101, 017, 0xfF, 0x1e + 1);
    printf("%a %a %a %.9g %g %g\n", 0x1.8p3, 0x.1p-4, 0x1p-1074, 0.1f, 1e-400 + 08.5, 1E+2);
    printf("%d %d %d %d %d %d\n", '\0', '\n', '\377', '\x41', '\e', L'é');
    const unsigned char text[] = "é\u00e9\x41" "B\1011\?\0z";
    for (unsigned i = 0; i < sizeof text; i++) printf("%02x ", text[i]);
    printf("\n%zu %zu %zu %zu\n", sizeof L"ab" "c", sizeof u"😀", sizeof U"😀", sizeof u8"😀");
    int größe = 3, $count = 4;
    printf("%d %d %c\n", größe + $count, "same" == "same", 1["index"]);
    printf("%d %u %.1f\n", (int)1e20, (unsigned)-1.0, (float)9007199791611905);
    return 0;
}
