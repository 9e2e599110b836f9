// Out of bounds: the copy has no room for the terminator.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void)
{
    const char *name = "Ada";
    char *copy = malloc(strlen(name));
    for (size_t i = 0; i <= strlen(name); i++)
        copy[i] = name[i];
    puts(copy);
    free(copy);
    return 0;
}
