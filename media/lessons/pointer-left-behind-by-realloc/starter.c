// Records lap times, and remembers the best one.
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int count;
    int capacity;
    int *times;
    int *best;
} Laps;

Laps *new_laps(void) {
    Laps *laps = calloc(1, sizeof(Laps));
    laps->capacity = 2;
    laps->times = malloc(laps->capacity * sizeof(int));
    return laps;
}

void add_lap(Laps *laps, int seconds) {
    if (laps->count == laps->capacity) {
        laps->capacity *= 2;
        size_t bytes = laps->capacity * sizeof(int);
        laps->times = realloc(laps->times, bytes);
    }
    laps->times[laps->count] = seconds;
    if (laps->count == 0 || seconds < *laps->best) {
        laps->best = &laps->times[laps->count];
    }
    laps->count++;
}

// There must be at least one lap.
int best_time(const Laps *laps) {
    return *laps->best;
}

void free_laps(Laps *laps) {
    free(laps->times);
    free(laps);
}

int main(void) {
    Laps *race = new_laps();
    add_lap(race, 64);
    add_lap(race, 61);
    add_lap(race, 63);
    printf("best lap: %d seconds\n", best_time(race));
    free_laps(race);
    return 0;
}
