// A hash set of locker numbers, with a chain per bucket.
#include <stdio.h>
#include <stdlib.h>

typedef struct Entry {
    unsigned key;
    struct Entry *next;
} Entry;

typedef struct {
    unsigned size;
    Entry **buckets;
} Set;

void add(Set *set, unsigned key) {
    Entry *entry = malloc(sizeof(Entry));
    entry->key = key;
    entry->next = set->buckets[key % set->size];
    set->buckets[key % set->size] = entry;
}

int contains(const Set *set, unsigned key) {
    Entry *entry = set->buckets[key % set->size];
    while (entry != NULL && entry->key != key) {
        entry = entry->next;
    }
    return entry != NULL;
}

// Moves every entry into twice as many buckets.
void grow(Set *set) {
    unsigned size = set->size * 2;
    Entry **fresh = calloc(size, sizeof(Entry *));
    for (unsigned i = 0; i < set->size; i++) {
        Entry *cur = set->buckets[i];
        while (cur != NULL) {
            Entry *rest = cur->next;
            cur->next = fresh[cur->key % size];
            fresh[cur->key % size] = cur;
            cur = rest;
        }
    }
    free(set->buckets);
    set->buckets = fresh;
    set->size = size;
}

void free_set(Set *set) {
    for (unsigned i = 0; i < set->size; i++) {
        while (set->buckets[i] != NULL) {
            Entry *gone = set->buckets[i];
            set->buckets[i] = gone->next;
            free(gone);
        }
    }
    free(set->buckets);
}

int main(void) {
    Set taken = {2, calloc(2, sizeof(Entry *))};
    add(&taken, 4);
    add(&taken, 6);
    add(&taken, 7);
    grow(&taken);
    puts(contains(&taken, 4) ? "4 is taken" : "4 is free");
    free_set(&taken);
    return 0;
}
