#include <stdbool.h>
#include <stdlib.h>

typedef struct Stem { struct Stem *next[26]; bool whole; } Stem;

void add(Stem *at, const char *word) {
  for (; *word; at = at->next[*word++ - 'a'])
    if (!at->next[*word - 'a']) at->next[*word - 'a'] = calloc(1, sizeof *at);
  at->whole = true;
}

int main(void) {
  Stem *root = calloc(1, sizeof *root);
  add(root, "an");
  add(root, "ant");
  add(root, "at");
  add(root, "be");
  add(root, "by");
  exit(0); // draw
}
