// Copies a week of temperatures, to try out a change.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    int count;
    int *values;
} Series;

Series *new_series(const int *values, int count) {
    Series *series = malloc(sizeof(Series));
    series->count = count;
    series->values = malloc(count * sizeof(int));
    memcpy(series->values, values, count * sizeof(int));
    return series;
}

// The copy can be changed and freed on its own.
Series *copy_series(const Series *original) {
    Series *copy = malloc(sizeof(Series));
    size_t bytes = original->count * sizeof(int);
    copy->count = original->count;
    copy->values = malloc(bytes);
    memcpy(copy->values, original->values, bytes);
    return copy;
}

void free_series(Series *series) {
    free(series->values);
    free(series);
}

int main(void) {
    int readings[] = {18, 21, 19};
    Series *week = new_series(readings, 3);
    Series *draft = copy_series(week);
    draft->values[0] = 30;
    printf("Monday was %d degrees\n", week->values[0]);
    free_series(draft);
    free_series(week);
    return 0;
}
