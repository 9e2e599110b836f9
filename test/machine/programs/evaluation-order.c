/* C leaves these orders open, and homework relies on gcc's. */
#include <stdio.h>

static int counter, slots[8];

static int next(void) { return ++counter; }

int main(void) {
    printf("%d %d %d\n", next(), next(), next());
    printf("%d\n", next() - next());
    printf("%d\n", counter + next());
    counter += next();
    printf("%d\n", counter);
    counter = 0;
    slots[counter] = next();
    slots[counter] = next() + 10;
    printf("%d %d %d\n", slots[0], slots[1], slots[2]);
}
