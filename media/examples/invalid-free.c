// Invalid free: the pointer has moved away from the start of its block.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void)
{
    char *line = malloc(8);
    strcpy(line, "  hello");
    while (*line == ' ')
        line++;
    puts(line);
    free(line);
    return 0;
}
