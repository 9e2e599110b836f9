#include <stdlib.h>

typedef struct Folder { const char *name; struct Folder *child, *sibling; } Folder;

Folder *folder(const char *name, Folder *child, Folder *sibling) {
  Folder *made = malloc(sizeof *made);
  *made = (Folder){ name, child, sibling };
  return made;
}

int main(void) {
  Folder *usr = folder("usr", folder("bin", NULL, folder("lib", NULL, NULL)), NULL);
  Folder *root = folder("/", folder("etc", NULL, usr), NULL);
  exit(0); // draw
}
