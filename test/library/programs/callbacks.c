#define _GNU_SOURCE
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// `unused` is never set, and `label` must still be freed after the sort.
typedef struct { int key, unused; char *label; char padding[40]; } Record;

static int by_key(const void *left, const void *right) {
  const Record *a = left, *b = right;
  printf("%s?%s ", a->label, b->label);
  return a->key - b->key;
}

static int greater_only(const void *left, const void *right) { return *(const char *)left > *(const char *)right; }
static int by_value(const void *left, const void *right) { return *(const int *)left - *(const int *)right; }
static int scaled(const void *left, const void *right, void *sign) { return *(int *)sign * by_value(left, right); }
static void first(void) { puts("registered first"); }
static void second(void) { puts("registered second"); }
static void on_signal(int number) { printf("signal %d\n", number); }

int main(void) {
  for (int count = 0; count <= 11; count++) {
    Record *records = malloc(count * sizeof *records);
    for (int i = 0; i < count; i++) {
      records[i].key = rand() % 4;
      sprintf(records[i].label = malloc(8), "%d%c", records[i].key, 'a' + i);
    }
    qsort(records, count, sizeof *records, by_key);
    for (int i = 0; i < count; i++) {
      printf("%s ", records[i].label);
      free(records[i].label);
    }
    putchar('\n');
    free(records);
  }
  char letters[] = "pointerscope";
  qsort(letters, strlen(letters), 1, greater_only);
  puts(letters);
  int sorted[] = {1, 3, 3, 3, 3, 7, 9};
  for (int key = 0; key < 11; key++) {
    int *found = bsearch(&key, sorted, 7, sizeof key, by_value);
    printf("%ld ", found ? found - sorted : -1);
  }
  printf("%d\n", signal(SIGINT, on_signal) == SIG_DFL);
  raise(SIGINT);
  signal(SIGINT, SIG_IGN);
  raise(SIGINT);
  struct sigaction action = {.sa_handler = on_signal}, before;
  sigemptyset(&action.sa_mask);
  sigaction(SIGINT, &action, &before);
  raise(SIGINT);
  qsort_r(sorted, 7, sizeof *sorted, scaled, &(int){-1});
  printf("%d %d\n", before.sa_handler == SIG_IGN, sorted[0]);
  atexit(first);
  atexit(second);
  exit(260);
}
