#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct Link { int value; uintptr_t both; } Link;

static int *kept;

int main(void) {
    Link *links[3];
    for (int i = 0; i < 3; i++)
        links[i] = calloc(1, sizeof(Link)), links[i]->value = i + 1;
    for (int i = 0; i < 3; i++)
        links[i]->both = (uintptr_t)(i ? links[i - 1] : NULL) ^ (uintptr_t)(i < 2 ? links[i + 1] : NULL);
    for (Link *before = NULL, *at = links[0]; at;) {
        Link *after = (Link *)(at->both ^ (uintptr_t)before);
        printf("%d", at->value);
        before = at, at = after;
    }
    char bytes[sizeof(Link *) + 1];
    Link *copy;
    memcpy(bytes + 1, &links[1], sizeof copy);
    memcpy(&copy, bytes + 1, sizeof copy);
    printf(" %d %d", copy->value, (int)((uintptr_t)copy % 16));
    for (int i = 0; i < 3; i++)
        free(links[i]);
    int *from_one = (int *)malloc(3 * sizeof(int)) - 1;
    for (unsigned i = 1; i <= 3; i++)
        from_one[i] = i;
    for (int *p = from_one + 3; p > from_one; p--)
        printf(" %d", *p);
    free(from_one + 1);
    kept = (int *)malloc(4 * sizeof(int)) + 2;
    printf(" %d\n", (int)(intptr_t)(void *)(intptr_t)-42);
}
