/* A right program with a little of all that homework does. The build runs it, so that V8's cache holds that code. */
#include <assert.h>
#include <ctype.h>
#include <limits.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define SIZE 8
#define LARGER(a, b) ((a) > (b) ? (a) : (b))

enum kind { SMALL, LARGE = 5 };

typedef struct Item {
    char name[16];
    union { long count; double weight; } as;
    struct Item *next;
} Item;

static const char *const WORDS[] = {"pear", "fig", "plum"};
int grid[SIZE][SIZE] = {{1, 2}, {3}};

static Item renamed(Item item, const char *name) {
    strncpy(item.name, name, sizeof item.name - 1);
    return item;
}

static int compare(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }

static bool push(Item **list, Item item) {
    Item *made = (Item *)malloc(sizeof(Item));
    if (made == NULL || !list)
        return false;
    *made = item;
    made->next = *list;
    *list = made;
    return true;
}

int main(int argc, char **argv) {
    int count = argc > 1 ? atoi(argv[1]) : atoi("8"), *numbers = calloc(2, sizeof *numbers);
    uint64_t hash = 14695981039346656037ULL;
    char text[64] = "a b", *copy = strdup(text);
    float mean = 0.5f;
    Item *list = NULL;
    srand((unsigned)time(NULL));
    numbers = realloc(numbers, count * sizeof(int));
    memset(numbers, 0, count * sizeof(int));
    for (size_t i = 0; i < (size_t)count; ++i) {
        numbers[i] += rand() % 10 - abs(-1);
        hash = (hash ^ (unsigned char)text[i & 1]) * 31 % 1000003u >> 1;
        mean += sqrt(LARGER(numbers[i], 1)) / 2.0;
        push(&list, renamed((Item){"", {3}, NULL}, WORDS[i % 3]));
    }
    qsort(numbers, count, sizeof(int), compare);
    memmove(numbers, numbers + 1, sizeof(int));
    memcpy(grid[1], numbers, sizeof(int));
    do {
        switch (strcmp(list->name, "fig") == 0 ? SMALL : LARGE) {
        case SMALL:
            continue;
        default:
            strcat(strcpy(text, list->name), " x");
            break;
        }
    } while (--count > 0 && count != INT_MAX);
    for (char *word = strtok(text, " "); word; word = strtok(NULL, " "))
        putchar(isalpha(*word) && !strstr(word, "z") ? toupper(word[0]) : strchr(copy, ' ') - copy + '0');
    snprintf(text, sizeof text, "%u %c\n", 7u, 'x');
    assert(sscanf(text, "%d %s", &count, copy) == 2);
    if (scanf("%d", &count) == 1 || fgets(text, sizeof text, stdin) || getchar() != EOF)
        goto done;
    printf("%5d %zu %ld %.2f %s %p\n", count, strlen(text), (long)hash, mean, copy, (void *)list);
    fprintf(stderr, "done\n");
    puts("");
done:
    while (list != NULL) {
        Item *next = list->next;
        free(list);
        list = next;
    }
    free(numbers), free(copy);
    exit(EXIT_SUCCESS);
}
