#include <stdlib.h>
#include <string.h>

// One guest comes and goes
void check_one(void) {
    Guest *waiting = add_guest(NULL, "Omar");
    waiting = remove_first(waiting);
    expect_list(waiting, name, next, "NULL");
}

// Three guests, two with the same name
void check_three(void) {
    Guest *waiting = add_guest(NULL, "Mei");
    waiting = add_guest(waiting, "Omar");
    waiting = add_guest(waiting, "Mei");
    waiting = remove_first(waiting);
    expect_list(waiting, name, next, "Omar -> Mei");
    waiting = remove_first(waiting);
    waiting = remove_first(waiting);
}

// The caller reuses its buffer for the next name
void check_own_copy(void) {
    char typed[8] = "Ines";
    Guest *waiting = add_guest(NULL, typed);
    strcpy(typed, "Tom");
    waiting = add_guest(waiting, typed);
    expect_list(waiting, name, next, "Tom -> Ines");
    waiting = remove_first(waiting);
    waiting = remove_first(waiting);
}

// A name of 5,000 letters
void check_long(void) {
    char *name = calloc(5001, 1);
    memset(name, 'x', 5000);
    Guest *waiting = add_guest(NULL, name);
    free(name);
    expect_int(strlen(waiting->name), 5000);
    waiting = remove_first(waiting);
}
