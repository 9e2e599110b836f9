#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>
#include <wctype.h>

int main(void) {
  wchar_t text[32], other[32];
  char bytes[32];
  printf("%s %d\n", setlocale(LC_ALL, NULL), setlocale(LC_ALL, "Portuguese") == NULL);
  setlocale(LC_ALL, "C.UTF-8");
  wcscat(wcscpy(text, L"árvore"), L" → raiz");
  printf("%ls|%zu|%lc|%.3ls|%ls\n", text, wcslen(text), towupper(text[0]), text, wcsstr(text, L"ra"));
  printf("%d %d %ld %ld\n", wcscmp(text, L"b") > 0, wcsncmp(text, L"árx", 2), wcschr(text, L'r') - text, wcsrchr(text, L'r') - text);
  printf("%d %d %d\n", !!iswalpha(text[0]), !!iswspace(text[6]), !!iswdigit(text[0]));
  printf("%zu %s\n", wcstombs(bytes, text, sizeof bytes), bytes);
  printf("%zu %ls\n", mbstowcs(other, "né", 32), other);
  printf("%d %ls\n", swprintf(other, 32, L"%d é %ls", 4, L"par"), other);
  wchar_t *copy = wcsdup(wmemset(other, L'ç', 2));
  printf("%ls\n", copy);
  free(copy);
  return 0;
}
