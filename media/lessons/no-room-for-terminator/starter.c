// Joins a first and a last name for a name badge.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Returns "FIRST LAST". The caller frees it.
char *full_name(const char *first, const char *last) {
    size_t length = strlen(first) + 1 + strlen(last);
    char *name = malloc(length);
    strcpy(name, first);
    strcat(name, " ");
    strcat(name, last);
    return name;
}

int main(void) {
    char *badge = full_name("Ana", "Li");
    printf("Hello, %s\n", badge);
    free(badge);
    return 0;
}
