/* A priority queue of jobs that doubles its room. */
#include <assert.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct { int priority; char name[16]; } Job;
typedef struct { Job *jobs; int count, capacity; } Heap;

void heap_init(Heap *h, int capacity) {
    h->jobs = malloc(capacity * sizeof(Job));
    h->count = 0;
    h->capacity = capacity;
}

static void swap(Heap *h, int i, int j) { Job t = h->jobs[i]; h->jobs[i] = h->jobs[j]; h->jobs[j] = t; }

void heap_push(Heap *h, Job job) {
    if (h->count == h->capacity) {
        h->capacity *= 2;
        h->jobs = realloc(h->jobs, h->capacity * sizeof(Job));
    }
    int i = h->count++;
    h->jobs[i] = job;
    for (; i > 0 && h->jobs[(i - 1) / 2].priority > h->jobs[i].priority; i = (i - 1) / 2) swap(h, i, (i - 1) / 2);
}

Job heap_pop(Heap *h) {
    assert(h->count > 0);
    Job first = h->jobs[0];
    h->jobs[0] = h->jobs[--h->count];
    for (int i = 0, child; (child = 2 * i + 1) < h->count; i = child) {
        if (child + 1 < h->count && h->jobs[child + 1].priority < h->jobs[child].priority) child++;
        if (h->jobs[i].priority > h->jobs[child].priority) swap(h, i, child);
    }
    return first;
}

void heap_free(Heap *h) { free(h->jobs); }

int main(void) {
    Heap jobs;
    heap_init(&jobs, 100);
    heap_push(&jobs, (Job){3, "wash"});
    puts(heap_pop(&jobs).name);
    heap_free(&jobs);
}
