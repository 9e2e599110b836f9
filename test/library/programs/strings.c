#define _GNU_SOURCE
#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SHOW(e) printf("%s = %ld\n", #e, (long)(e))
#define FOUND(e) printf("%s = %s\n", #e, (e) ? (char *)(e) : "nothing")

static void dump(const char *bytes, int size) {
  for (int i = 0; i < size; i++) putchar(bytes[i] ? bytes[i] : '_');
  putchar('\n');
}

int main(void) {
  const char *text = "to be, or not to be";
  char unterminated[3] = {'a', 'b', 'c'}, buffer[16], *rest;

  SHOW(strlen("")); SHOW(strnlen(unterminated, 3)); SHOW(strnlen(text, 99));
  SHOW(strcmp("apple", "apricot")); SHOW(strcmp("b", "")); SHOW(strcmp("\xe9", "e")); SHOW(strcmp(text, text));
  SHOW(strncmp(unterminated, "abcd", 3)); SHOW(strncmp("a", "b", 0)); SHOW(strcoll("a", "c"));
  SHOW(strcasecmp("Hello", "hELP")); SHOW(strncasecmp("Hello", "hELP", 3)); SHOW(memcmp("a\0b", "a\0d", 3) < 0);
  SHOW(strspn(text, "to ")); SHOW(strcspn(text, ",")); SHOW(strcspn(text, "")); SHOW(ffs(0)); SHOW(ffs(40));
  FOUND(strchr(text, 'b')); FOUND(strchr(text, 0)); FOUND(strchr(text, 'z')); FOUND(strrchr(text, 't'));
  FOUND(strstr(text, "not")); FOUND(strstr(text, "")); FOUND(strstr(text, "bee")); FOUND(strcasestr(text, "OR"));
  FOUND(strpbrk(text, "rn")); FOUND(strpbrk(text, "xyz")); FOUND(memchr(text, ',', 5)); FOUND(memchr(text, ',', 6));

  memset(buffer, '#', sizeof buffer);
  strncpy(buffer, "ab", 5); dump(buffer, 16);
  strncpy(buffer + 6, unterminated, 3); dump(buffer, 16);
  strncat(buffer, unterminated, 3); dump(buffer, 16);
  SHOW(stpcpy(buffer, "xyz") - buffer);
  strcat(buffer, "12345"); memmove(buffer + 2, buffer, 6); dump(buffer, 16);
  memcpy(buffer + 8, buffer, 8); dump(buffer, 16);
  strcpy(buffer, "ab"); strncat(buffer, buffer, 1); dump(buffer, 16);
  SHOW((char *)memccpy(buffer, text, ' ', 9) - buffer); bzero(buffer + 1, 2); dump(buffer, 16);

  SHOW((char *)mempcpy(buffer, text, 4) - buffer); FOUND(strchrnul(text, 'z')); FOUND(strchrnul(text, 'n'));
  puts(gcvt(-1234.5678, 6, buffer)); puts(gcvt(1e-7, 3, buffer));

  char *copy = strdup(",,one,two;;three,");
  for (char *word = strtok(copy, ",;"); word; word = strtok(NULL, ",;")) puts(word);
  SHOW(strtok(NULL, ",") == NULL);
  free(copy);
  copy = strndup("a b  c d", 6);
  for (char *word = strtok_r(copy, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) puts(word);
  strcpy(copy, "a,,b,");
  rest = copy;
  for (char *field; (field = strsep(&rest, ","));) printf("<%s>", field);
  free(copy);

  for (int c = -128; c < 256; c++)
    printf("%d: %d %d %d %d %d %d %d %d %d %d %d %d %d %d\n", c, isalnum(c), isalpha(c), isblank(c), iscntrl(c), isdigit(c),
           isgraph(c), islower(c), isprint(c), ispunct(c), isspace(c), isupper(c), isxdigit(c), tolower(c), toupper(c));
  for (int number = 0; number <= ELOOP; number++) puts(strerror(number));
  puts(strerror(999));
  return 0;
}
