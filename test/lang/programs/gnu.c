// The usual GNU forms.
#include <stdio.h>

#define MAX(a, b) ({ __auto_type first = (a); __typeof__(b) second = (b); first > second ? first : second; })

struct __attribute__((packed)) tight { char c; int i; };
struct spaced { char c; int i __attribute__((aligned(16))); } __attribute__((unused));
#pragma pack(push, 2)
struct paired { char c; long l; };
#pragma pack(pop)
struct nothing {};
struct hack { int count; char data[0]; };

__attribute__((noinline, format(printf, 1, 2))) static void unused(const char *, ...) {}
static __inline__ const char *kind(int c) {
    switch (c) {
    case '0' ... '9':
        return "digit";
    case 'a' ... 'z':
        __attribute__((fallthrough));
    case '_':
        [[fallthrough]];
    default:
        return "other";
    }
}

int main(void) {
    int calls = 0, values[] = {1, 2, 3};
    void *bytes = values;
    printf("%d %.1f\n", MAX(++calls, 0), MAX(1, 2.5));
    printf("%d %d\n", calls ?: 9, 0 ?: 9);
    printf("%d %zu %td\n", *(int *)(bytes + 4), sizeof(void), (bytes + 8) - bytes);
    printf("%zu %zu %zu %zu %zu\n", sizeof(struct tight), sizeof(struct spaced), sizeof(struct paired), sizeof(struct nothing), sizeof(struct hack));
    printf("%s %s %zu\n", kind('5'), kind('q'), __alignof__(struct spaced));
    typeof(values) same = {4};
    __extension__ typeof(int *) pointer = same;
    printf("%zu %d %d\n", sizeof same, *pointer, __builtin_types_compatible_p(typeof(pointer), int *));
    unsigned bits = 0x00f0;
    printf("%d %d %d %d %x\n", __builtin_popcount(bits), __builtin_clz(bits), __builtin_ctzll(bits), __builtin_ffs(bits), __builtin_bswap32(bits));
    if (__builtin_expect(calls == 1, 1)) __builtin_printf("%zu\n", __builtin_strlen("four"));
    char *scratch = __builtin_alloca(2);
    scratch[1] = __builtin_choose_expr(sizeof(long) == 8, 'y', (void)0);
    calls ? (void)putchar(scratch[1]) : 0;
    return __builtin_constant_p(1 + 2);
}
