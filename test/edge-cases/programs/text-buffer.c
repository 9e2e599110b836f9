/* A string builder that is returned by value. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct { char *data; size_t length, capacity; } Buffer;

Buffer buffer_make(void) {
    Buffer b = {malloc(4), 0, 4};
    b.data[0] = '\0';
    return b;
}

void buffer_append(Buffer *b, const char *text) {
    size_t more = strlen(text);
    while (b->length + more + 1 > b->capacity) b->data = realloc(b->data, b->capacity *= 2);
    strcpy(b->data + b->length, text);
    b->length += more;
}

void buffer_chop(Buffer *b, size_t count) {
    b->length = count < b->length ? b->length - count : 0;
    b->data[b->length] = '\0';
}

void buffer_release(Buffer *b) { free(b->data); }

int main(void) {
    Buffer b = buffer_make();
    buffer_append(&b, "hi");
    buffer_chop(&b, 1);
    puts(b.data);
    buffer_release(&b);
}
