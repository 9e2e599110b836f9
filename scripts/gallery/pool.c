#include <stdlib.h>

typedef struct Header { size_t size; struct Header *next; } Header;
typedef struct { int x, y; } Point;

static _Alignas(16) char pool[4096];
static Header *free_list;

void *take(size_t size) {
  Header *taken = free_list;
  free_list = (Header *)((char *)(taken + 1) + size);
  *free_list = (Header){ taken->size - size - sizeof *taken, NULL };
  taken->size = size;
  return taken + 1;
}

void give_back(void *payload) {
  Header *header = (Header *)payload - 1;
  header->next = free_list;
  free_list = header;
}

int main(void) {
  free_list = (Header *)pool;
  free_list->size = sizeof pool - sizeof(Header);
  void *scratch = take(32);
  Point *corner = take(16);
  *corner = (Point){ 1, 2 };
  give_back(scratch);
  exit(0); // draw
}
