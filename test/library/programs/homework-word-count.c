#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct entry { char *word; int count; struct entry *next; } Entry;
static Entry *table[13];

static unsigned long hash(const unsigned char *text) {
  unsigned long value = 5381;
  while (*text) value = value * 33 + *text++;
  return value;
}

static int by_count(const void *a, const void *b) { return (*(Entry **)b)->count - (*(Entry **)a)->count; }

int main(void) {
  char *line = NULL;
  size_t capacity, distinct = 0;
  Entry **all = NULL;
  while (getline(&line, &capacity, stdin) != -1) {
    line[strcspn(line, "\r\n")] = '\0';
    for (char *word = strtok(line, " \t.,;!?"); word; word = strtok(NULL, " \t.,;!?")) {
      for (char *c = word; *c; c++) *c = tolower(*c);
      Entry **slot = &table[hash((unsigned char *)word) % 13];
      while (*slot && strcmp((*slot)->word, word)) slot = &(*slot)->next;
      if (!*slot) {
        *slot = calloc(1, sizeof **slot);
        (*slot)->word = strdup(word);
        all = realloc(all, ++distinct * sizeof *all);
        all[distinct - 1] = *slot;
      }
      (*slot)->count++;
    }
  }
  qsort(all, distinct, sizeof *all, by_count);
  for (size_t i = 0; i < distinct; i++) {
    printf("%2zu. %-12s %.*s %5.1f%% %016lx\n", i + 1, all[i]->word, all[i]->count, "*********", 100.0 * all[i]->count / distinct,
           hash((unsigned char *)all[i]->word));
    free(all[i]->word);
    free(all[i]);
  }
  free(all);
  free(line);
  return EXIT_SUCCESS;
}
