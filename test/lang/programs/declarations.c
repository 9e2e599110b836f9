// Declarators, scopes, tags, enums and typedef names that are hidden.
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>

typedef int T, Pair[2], Action(int);
typedef int T;
enum colour { RED, GREEN = 5, BLUE, BELOW = -1 };
enum plain { ONE = 1, };
enum __attribute__((packed)) small { TINY = 200 };
enum wide { HUGE_ONE = 1L << 40 };
struct node { int value; struct node *next; struct { char tag[3]; long deep[2]; } inner; };
struct late { char c; } typedef Late;
struct late typedef Late;
struct { char c; } static const storage_last = {1};
_Static_assert(sizeof(struct node) == 40, "layout");

static Action twice;
static int twice(int x) { return 2 * x; }
static int (*chooser(int which))(int) { return which ? twice : NULL; }
static int (*row_of(int (*rows)[2], int index))[2] { return rows + index; }
static int apply(int action(int), const int values[static 1]) { return (**action)(*values); }
static int unnamed(int, int b) { return b; }
inline static int hidden(int T) { return T + 1; }

static int sum(int count, ...) {
    va_list list, copy;
    va_start(list, count);
    va_copy(copy, list);
    int total = va_arg(copy, int) * 100;
    while (count--) total += va_arg(list, int);
    va_end(copy);
    va_end(list);
    return total;
}

int shared = 1;

int main(void) {
    Pair rows[2] = {{1, 2}, {3, 4}};
    printf("%d %d %d %d\n", chooser(1)(4), (*row_of(rows, 1))[1], apply(&twice, rows[1]), unnamed(1, hidden(2)));
    {
        T T = 3;
        int shared = 2;
        struct node { char only; };
        {
            extern int shared;
            printf("%d %d %zu\n", T, shared, sizeof(struct node));
        }
        printf("%d\n", shared);
    }
    enum plain p = ONE;
    enum colour c = BELOW;
    printf("%d %d %d %zu %zu\n", BLUE, p - 2 > 0, c < 0, sizeof(enum small), sizeof(enum wide));
    char sized[offsetof(struct node, inner.deep[1])];
    enum { OLD_WAY = (size_t) & ((struct node *)0)->inner.tag[2] };
    printf("%zu %d %zu %d\n", sizeof sized, OLD_WAY, _Alignof(struct node), sum(2, 3, 4));
    long unsigned const static int long any_order = 1;
    struct { unsigned small : 3, full : 32; } bits = {0, 0};
    printf("%zu %d %d %zu %zu\n", sizeof any_order, bits.small - 1 < 0, bits.full - 1 < 0, sizeof(0, sized), sizeof(1 ? 'a' : 2.0f));
    goto T;
T:
    int after_label = 0;
    return after_label;
}
