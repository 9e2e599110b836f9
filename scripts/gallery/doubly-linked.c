#include <stdlib.h>

typedef struct Page { const char *title; struct Page *prev, *next; } Page;

Page *insert_after(Page *before, const char *title) {
  Page *page = malloc(sizeof *page);
  *page = (Page){ title, before, before ? before->next : NULL };
  if (before) before->next = page;
  return page;
}

int main(void) {
  Page *home = insert_after(NULL, "home");
  insert_after(home, "cart");
  insert_after(home, "shop");
  exit(0); // draw
}
