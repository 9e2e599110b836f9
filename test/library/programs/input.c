#include <stdio.h>
#include <stdlib.h>

char *gets(char *);

int main(void) {
  char name[20], letter, line[40];
  int day, month, year, number;
  float mark;
  scanf("%d/%d/%d", &day, &month, &year);
  scanf("%c", &letter);
  printf("%d %d %d %d\n", day, month, year, letter);
  scanf(" %19[^,], %f", name, &mark);
  fflush(stdin);
  printf("%s %.1f %d\n", name, mark, getchar());
  puts(gets(line));
  while (scanf("%d", &number) == 1) printf("%d ", number);
  ungetc('>', stdin);
  printf("%s", fgets(line, sizeof line, stdin));
  printf("%ld\n", ftell(stdin));
  printf("%d", scanf("%s", &name));
  printf(" %s %d\n", name, feof(stdin));
  printf("%d", scanf("%d", &number));
  printf(" %d %d\n", getchar(), gets(line) == NULL);
  return 0;
}
