#include <stdlib.h>

typedef struct Town { const char *name; struct Road *roads; } Town;
typedef struct Road { Town *to; int km; struct Road *next; } Road;

Town *town(const char *name) {
  Town *made = calloc(1, sizeof *made);
  made->name = name;
  return made;
}

Town *connect(Town *from, Town *to, int km) {
  Road *road = malloc(sizeof *road);
  *road = (Road){ to, km, from->roads };
  from->roads = road;
  return to;
}

Town *build(void) {
  Town *ash = town("Ash");
  Town *elm = connect(ash, town("Elm"), 7);
  Town *oak = connect(ash, town("Oak"), 12);
  Town *yew = connect(elm, town("Yew"), 4);
  connect(oak, yew, 9);
  connect(yew, ash, 20);
  return ash;
}

int main(void) {
  Town *start = build();
  exit(0); // draw
}
