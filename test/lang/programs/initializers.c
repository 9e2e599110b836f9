// Braces left out, designators, overriding, ranges, strings and flexible members.
#include <stdio.h>

struct point { int x, y; };
struct shape { char name[4]; struct point corners[2]; union { int whole; char bytes[4]; }; struct { short a, b; }; };
struct flags { unsigned low : 3, : 2, high : 4; int sign : 2; };
struct row { int count; int cells[]; };

#define DUMP(object) dump(#object, &object, sizeof object)
static void dump(const char *name, const void *object, size_t size) {
    printf("%s:", name);
    for (size_t i = 0; i < size; i++) printf(" %x", ((const unsigned char *)object)[i]);
    puts("");
}

int grid[][3] = {1, 2, 3, {4}, 5, 6};
int sparse[] = {[4] = 1, 2, [1] = 3, 4};
int ranges[3][4] = {[0 ... 1][1 ... 2] = 7, 8, [2] = {[0 ... 3] = 1, [2] = 5}};
char exact[3] = "abc", padded[6] = {"ab"}, words[][3] = {"a", {"bc"}, 'd', 'e'};
struct shape flat = {"abc", 1, 2, 3, 4, 5, 6, 7};
struct shape picked = {.corners[1].x = 1, 2, 3, .b = 9, .name = "z"};
struct shape overridden = {.corners[0].y = 5, .corners[0] = {6}, .whole = -1, .bytes[1] = 2, .name = "abc", .name = "d"};
struct flags flags = {5, 9, -1};
struct row row = {2, {10, 20}};
struct point old_form = {y: 2}, *literal = &(struct point){3, 4}, copied = (struct point){5, 6};
int scalar = {3}, *inside = &grid[1][0] + 1, *past = sparse + 6;
const int limit = 4;
int from_const = limit * 2;
const char *tail = "text" + 2;
long distance = &sparse[4] - &sparse[1];
struct ring { struct ring *next; } ring = {&ring};
int tentative, tentative, tentative = 3;
extern int later[];
int later[2];

int main(void) {
    DUMP(grid), DUMP(sparse), DUMP(ranges), DUMP(exact), DUMP(padded), DUMP(words);
    DUMP(flat), DUMP(picked), DUMP(overridden), DUMP(flags), DUMP(old_form), DUMP(copied), DUMP(later);
    printf("%d %d %d %d %td\n", row.cells[1], literal->y, scalar, *inside, past - sparse);
    printf("%d %s %ld %d %d\n", from_const, tail, distance, ring.next == &ring, tentative);

    struct point p = {1, 2};
    struct point line[] = {p, 3, 4, [3] = p, [3].y = 9};
    struct point empty = {};
    const int step = 3;
    static int stride = step * 2;
    printf("%d\n", stride);
    static struct point *kept = &copied;
    printf("%zu %d %d %d %d %d\n", sizeof line, line[1].y, line[2].x, line[3].y, empty.y, kept->x);
    for (int i = 0; i < 2; i++) {
        int *fresh = (int[3]){i};
        printf("%d %d\n", fresh[0], fresh[2]++);
    }
    return sizeof (int[]){1, 2, 3};
}
