#include <stdlib.h>
#include <string.h>

// A short name
void check_short(void) {
    char *badge = full_name("Ana", "Li");
    expect_string(badge, "Ana Li");
    free(badge);
}

// One letter each
void check_initials(void) {
    char *badge = full_name("J", "K");
    expect_string(badge, "J K");
    free(badge);
}

// Two empty names, which leave only the space
void check_empty(void) {
    char *badge = full_name("", "");
    expect_string(badge, " ");
    free(badge);
}

// A name of 100,000 letters
void check_long(void) {
    char *last = calloc(100001, 1);
    memset(last, 'x', 100000);
    char *badge = full_name("Bo", last);
    expect_int(strlen(badge), 100003);
    free(badge);
    free(last);
}
