// The library's functions, called through pointers. There are many, so that they take every place in the table of entries.
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  void *(*make)(size_t);
  void (*destroy)(void *);
  int (*compare)(const char *, const char *);
  int (*say)(const char *, ...);
} Tools;

int main(void) {
  int (*tests[])(int) = {isalpha, isdigit, isspace, isupper, islower, ispunct, isalnum, isxdigit, abs};
  double (*curves[])(double) = {sqrt, floor, ceil, fabs, round, trunc, exp, cos};
  Tools tools = {malloc, free, strcmp, printf};
  for (size_t i = 0; i < sizeof tests / sizeof *tests; i++) tools.say("%d", tests[i]('F') != 0);
  for (size_t i = 0; i < sizeof curves / sizeof *curves; i++) tools.say(" %.3f", curves[i](2.5));
  char *word = strcpy(tools.make(5), "pear");
  tools.say(" %d\n", tools.compare(word, "plum") < 0);
  tools.destroy(word);
  return 0;
}
