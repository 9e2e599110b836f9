// An int array that knows its own length: a header is
// hidden just before the first element.
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    size_t length;
} Header;

int *new_vector(size_t length) {
    size_t bytes = sizeof(Header) + length * sizeof(int);
    Header *header = calloc(1, bytes);
    header->length = length;
    int *elements = (int *)(header + 1);
    return elements;
}

size_t length_of(const int *vector) {
    return ((const Header *)vector - 1)->length;
}

void free_vector(int *vector) {
    Header *header = (Header *)vector - 1;
    free(header);
}

int main(void) {
    int *squares = new_vector(3);
    for (size_t i = 0; i < length_of(squares); i++) {
        squares[i] = i * i;
    }
    printf("the last square is %d\n", squares[2]);
    free_vector(squares);
    return 0;
}
