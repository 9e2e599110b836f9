#include <alloca.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct { char name[6]; int x, y; } Point;
struct flags { unsigned ready : 1; int level : 5; unsigned long wide : 40; char after; };
struct __attribute__((packed)) tight { char tag; long number; short small; };
union pun { float real; unsigned bits; unsigned char bytes[4]; };

static Point moved(Point p, int by) { p.x += by; return p; }
static Point origin(void) { return (Point){"zero"}; }

static double total(int count, ...) {
    va_list list, again;
    double sum = 0;
    va_start(list, count);
    va_copy(again, list);
    while (count--)
        sum += va_arg(list, int) * va_arg(again, int);
    sum += va_arg(list, double) + va_arg(list, Point).x;
    va_end(again);
    va_end(list);
    return sum;
}

static void swap(void *a, void *b, size_t size) {
    for (char *p = a, *q = b; size--; p++, q++) {
        char kept = *p;
        *p = *q;
        *q = kept;
    }
}

static int trace(int n, int grid[n][n]) {
    int sum = 0, *spare = alloca(n * sizeof *spare);
    for (int i = 0; i < n; i++)
        sum += spare[i] = grid[i][i];
    return sum + (int)(&grid[2] - grid) + spare[0];
}

static int by_x(const void *a, const void *b) { return ((const Point *)a)->x - ((const Point *)b)->x; }

int main(void) {
    Point p = {"p", 1, 2}, q = moved(moved(p, 2), 3), padded[2];
    printf("%d %d %s %d\n", p.x, q.x, origin().name, (p.x ? p : q).y);
    while (moved(p, 1).x < 4)
        p.x++;
    struct flags f = {1, -3, 1UL << 39};
    f.level *= 7;
    printf("%u %d %lu %d %zu\n", f.ready, f.level, (unsigned long)f.wide, f.ready = 2, sizeof f);
    struct tight t = {'t', -5000000000L, 9};
    t.number += t.small;
    union pun u = {1.5f};
    printf("%ld %x %d %g\n", t.number, u.bits, u.bytes[3], total(2, 3, -4, 0.5, q));
    padded[0].x = 5, padded[1].x = 4;
    swap(&padded[0], &padded[1], sizeof(Point));
    printf("%d", padded[0].x);
    Point *(*table[])(void) = {NULL}, sorted[] = {{"c", 3}, {"a", 1}, [2].x = 2};
    qsort(sorted, 3, sizeof *sorted, by_x);
    size_t (*length)(const char *) = strlen;
    int grid[3][3] = {{1, 2, 3}, {4, 5, 6}, {7, 8, 9}};
    printf(" %s %zu %d %d %d\n", sorted[0].name, length("four"), !table[0], trace(3, grid), div(7, 2).rem);
    printf("%d %d\n", ({ Point r = moved(p, 10); r; }).x, ({ int a = 2; a * a; }) ?: 9);
}
