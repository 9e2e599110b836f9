// A menu whose entries can have entries of their own.
#include <stdio.h>
#include <stdlib.h>

typedef struct Menu {
    const char *title;
    int count;
    struct Menu **children;
} Menu;

// The menu can take up to `room` children.
Menu *new_menu(const char *title, int room) {
    Menu *menu = calloc(1, sizeof(Menu));
    menu->title = title;
    return menu;
}

void add_child(Menu *parent, Menu *child) {
    parent->children[parent->count] = child;
    parent->count++;
}

void free_menu(Menu *menu) {
    for (int i = 0; i < menu->count; i++) {
        free_menu(menu->children[i]);
    }
    free(menu->children);
    free(menu);
}

int main(void) {
    Menu *file = new_menu("File", 2);
    add_child(file, new_menu("Open", 0));
    add_child(file, new_menu("Save", 0));
    for (int i = 0; i < file->count; i++) {
        printf("%s\n", file->children[i]->title);
    }
    free_menu(file);
    return 0;
}
