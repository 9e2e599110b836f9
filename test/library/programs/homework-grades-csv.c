#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct { char name[24]; int year; double marks[3], mean; } Row;

int compare(Row *a, Row *b) { return a->mean < b->mean ? 1 : a->mean > b->mean ? -1 : strcasecmp(a->name, b->name); }

int main() {
  Row rows[10];
  char line[128];
  int n = 0, used;
  fscanf(stdin, "%*[^\n]\n");
  while (!feof(stdin) && fgets(line, sizeof line, stdin)) {
    Row *row = &rows[n];
    if (sscanf(line, "%23[^;];%d%n", row->name, &row->year, &used) != 2) {
      fprintf(stderr, "skipping %s", line);
      continue;
    }
    char *rest = line + used;
    for (int i = row->mean = 0; i < 3; i++) row->mean += (row->marks[i] = strtod(rest + 1, &rest)) / 3;
    n++;
  }
  qsort(rows, n, sizeof(Row), compare);
  FILE *report = tmpfile();
  for (int i = 0; i < n; i++) {
    float spread = 0;
    for (int j = 0; j < 3; j++) spread += pow(rows[i].marks[j] - rows[i].mean, 2);
    fprintf(report, "%-*s|%+d|%07.3lf|%g|%e|%c\n", 14, rows[i].name, rows[i].year - 2020, rows[i].mean, sqrt(spread / 3),
            spread, 'F' - (int)round(rows[i].mean / 2));
  }
  rewind(report);
  for (char c; (c = fgetc(report)) != EOF;) putchar(c);
  return 0;
}
