#include <ctype.h>
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>

static jmp_buf recover;
static double sum(void);

static void error(const char *format, ...) {
  va_list list;
  va_start(list, format);
  vfprintf(stdout, format, list);
  va_end(list);
  longjmp(recover, 1);
}

static int peek(void) {
  int c;
  while (isblank(c = getchar()));
  return ungetc(c, stdin);
}

static double atom(void) {
  double value;
  if (peek() == '(') {
    getchar();
    value = sum();
    if (peek() != ')') error("expected '%c'\n", ')');
    getchar();
  } else if (scanf("%lf", &value) != 1) {
    error("unexpected '%c'\n", peek());
  }
  return peek() == '^' ? getchar(), pow(value, atom()) : value;
}

static double product(void) {
  double value = atom();
  while (peek() == '*' || peek() == '/') value = getchar() == '*' ? value * atom() : value / atom();
  return value;
}

static double sum(void) {
  double value = product();
  while (peek() == '+' || peek() == '-') value = getchar() == '+' ? value + product() : value - product();
  return value;
}

int main(void) {
  while (peek() != EOF) {
    if (!setjmp(recover)) printf("%.15g\n", sum());
    scanf("%*[^\n]");
    getchar();
  }
}
