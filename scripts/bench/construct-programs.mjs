// One ordinary construct of C in a loop, as a program.

const PRELUDE = `#include <ctype.h>
#include <math.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
typedef struct { int x, y; double weight; } Point;
typedef struct { char name[50]; int marks[5]; } Student;
typedef struct Node { int value; struct Node *next; } Node;
Point points[64];
Student students[8];
int grid[64][64], numbers[64];
char text[] = "the quick brown fox jumps over the lazy dog", copy[64];
struct { unsigned low : 3, high : 9; } bits;
int next(int n) { return n + 1; }
int fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }
int area(Point p) { return p.x * p.y; }
Point point(int n) { Point p = {n, 2, 0.5}; return p; }
void swap(int *a, int *b) { int held = *a; *a = *b; *b = held; }
int total(int n, ...) { va_list l; va_start(l, n); int s = 0; while (n--) s += va_arg(l, int); va_end(l); return s; }
int compare(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }`;

/** How many rounds, in thousands, the body of the loop, and any more declarations. The body may use `i`, and adds to `sum`. */
export const CONSTRUCTS = {
  'int arithmetic': [20_000, 'sum += i * 3 % 7 + (i >> 2);'],
  '64-bit arithmetic': [20_000, 'sum = (sum * 6364136223846793005u + i) % 1000000000039u;'],
  'floating arithmetic': [10_000, 'float f = i * 0.5f; double d = f / 3 + 1; sum += (long)(d * d);'],
  'long double': [3_000, 'long double d[1]; d[0] = i; sum += d[0] / 2;'],
  'a 2D array': [10_000, 'sum += grid[i & 63][i >> 6 & 63] += i & 1;'],
  'a switch': [
    10_000,
    'switch (i % 7) { case 0: sum++; case 1: sum += 2; break; case 2: case 4: sum ^= i; break; case 5: sum--; }',
  ],
  'a loop over characters': [300, "for (char *c = text; *c; c++) sum += *c == 'o';"],
  'bit-fields': [5_000, 'bits.low = i; bits.high += bits.low; sum += bits.high;'],
  'pointers as integers': [10_000, 'sum += *(int *)((uintptr_t)(numbers + (i & 63)) & ~7ul);'],
  'a call': [10_000, 'sum += next(i);'],
  'a call through a pointer': [10_000, 'int (*call)(int) = next; sum += call(i);'],
  'a call with no return': [3_000, 'unfinished(i);', 'int unfinished(int n) { numbers[0] = n; }'],
  'a variadic call': [1_000, 'sum += total(3, i, 1, 2);'],
  recursion: [50, 'sum += fib(10);'],
  'assigning a struct': [10_000, 'points[i & 63] = points[i >> 6 & 63];'],
  'assigning a large struct': [3_000, 'students[i & 7] = students[i >> 3 & 7];'],
  'passing a struct': [5_000, 'sum += area(points[i & 63]);'],
  'returning a struct': [3_000, 'sum += point(i).x;'],
  'locals by address': [5_000, 'int a = i, b = 2; swap(&a, &b); sum += b;'],
  'a local array': [3_000, 'char word[32] = "word"; sum += word[i & 31];'],
  'a large local array': [300, 'char line[1024]; line[0] = i; sum += line[0];'],
  'a variable-length array': [3_000, 'int row[i % 8 + 1]; row[0] = i; sum += row[0];'],
  'malloc, free': [1_000, 'Node *node = malloc(sizeof *node); node->value = i; sum += node->value; free(node);'],
  'calloc of 4 KB': [100, 'int *row = calloc(1024, sizeof *row); sum += row[i & 1023]; free(row);'],
  'realloc by one': [20, 'static int *row; row = realloc(row, (i + 1) * sizeof *row); row[i] = i; sum += row[i / 2];'],
  strlen: [1_000, 'sum += strlen(text + (i & 7));'],
  strcmp: [1_000, 'if (!i) strcpy(copy, text); sum += strcmp(text, copy + (i & 1)) < 0;'],
  'strcpy, strcat': [500, 'strcpy(copy, text + 20 + (i & 7)); strcat(copy, text + 25); sum += copy[3];'],
  'strchr, strstr': [500, `sum += strchr(text, 'v' + (i & 1)) - text + (strstr(text, "lazy") - text);`],
  'memcpy, memset': [500, 'memset(numbers, i, sizeof numbers); memcpy(copy, text + (i & 7), 32); sum += copy[1];'],
  memmove: [300, 'memmove(numbers + 1, numbers, 63 * sizeof(int)); sum += numbers[0] = i;'],
  'isalpha, toupper': [3_000, 'sum += isalpha(i & 127) ? toupper(i & 127) : 0;'],
  'abs, sqrt, fabs': [3_000, 'sum += abs(i - 9) + sqrt(fabs(i - 9.0));'],
  'pow, sin, log': [300, 'sum += pow(i % 100, 2) + 10 * sin(i) + log(i + 1);'],
  rand: [3_000, 'sum += rand() % 100;'],
  'sprintf, atoi': [300, 'sprintf(copy, "%d %s", i, "x"); sum += atoi(copy);'],
  sscanf: [200, 'int n; sscanf("123 word", "%d %s", &n, copy); sum += n;'],
  printf: [50, 'printf("%d %.2f\\n", i, i / 3.0);'],
  putchar: [900, "putchar('a' + i % 26);"],
  qsort: [10, 'for (int k = 0; k < 64; k++) numbers[k] = (k * 37 + i) % 64; qsort(numbers, 64, sizeof(int), compare);'],
};

export function constructProgram([thousands, body, more = '']) {
  return `${PRELUDE}
${more}
int main(void) {
  unsigned long sum = 0;
  for (int i = 0; i < ${1000 * thousands}; i++) { ${body} }
  printf("%lu\\n", sum);
}
`;
}
