#include <stdlib.h>
#include <string.h>

typedef struct Entry { char *key; int count; struct Entry *next; } Entry;

void put(Entry **buckets, const char *key, int count) {
  Entry *entry = malloc(sizeof *entry);
  Entry **head = &buckets[strlen(key) % 4];
  *entry = (Entry){ strdup(key), count, *head };
  *head = entry;
}

int main(void) {
  Entry **buckets = calloc(4, sizeof *buckets);
  put(buckets, "pear", 3);
  put(buckets, "fig", 8);
  put(buckets, "plum", 1);
  put(buckets, "apple", 5);
  exit(0); // draw
}
