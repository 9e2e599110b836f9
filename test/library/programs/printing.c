#define _GNU_SOURCE
#include <err.h>
#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char *format(const char *pattern, ...) {
  va_list list, again;
  va_start(list, pattern);
  va_copy(again, list);
  int length = vsnprintf(NULL, 0, pattern, list);
  char *text = malloc(length + 1);
  vsprintf(text, pattern, again);
  va_end(again);
  va_end(list);
  return text;
}

static int scan(const char *text, const char *pattern, ...) {
  va_list list;
  va_start(list, pattern);
  int count = vsscanf(text, pattern, list);
  va_end(list);
  return count;
}

int main(void) {
  char small[6], line[64] = "", unterminated[2] = {'o', 'k'}, *text;
  int count;
  double real, zero = 0;
  float single = 0;

  puts(text = format("%s|%5.2f|%ld|%c|%*d|%Lf|%f", "a", 3.14159, -5000000000L, 'x', 4, 7, 2.5L, 1.5f));
  free(text);
  printf("%d ", scan("12 0.25 word", "%d%lf%ms", &count, &real, &text));
  printf("%d %g %s\n", count, real, text);
  free(text);
  printf("%d ", asprintf(&text, "%03d", 7));
  puts(text);
  free(text);
  printf("%d %s\n", snprintf(small, sizeof small, "%d", 12345678), small);
  for (int i = 0; i < 3; i++) sprintf(line, "%s%d,", line, i);
  puts(line);
  printf("%.2s %2$s %1$s\n" + 5, "world", "hello");
  printf("%.2s%n|", unterminated, &count);
  printf("%d %" PRIu64 " %" PRIx8 " %" PRId64 "\n", count, UINT64_MAX, 255, INT64_MIN);
  printf("%d %f\n", 2.5, 3);
  printf("%ld %d\n", -1, 5000000000L);
  printf("%f %f %f %f %f %f\n", zero / zero, -(zero / zero), single / single, sqrt(-1), log(zero), 1 / zero);
  printf("%.0f %.0f %.2f %.60f %#b\n", 0.5, 1e300, 0.125, 0.1, 5);
  printf(" %d\n", printf("100%"));
  printf("%d %d %d\n", puts("line"), fputs("text", stdout), putchar(256 + 'a'));
  errno = ENOENT;
  printf("%m\n");
  perror("open");
  perror("");
  warn("cannot read %s", "x");
  errx(3, "giving up after %d", 2);
}
