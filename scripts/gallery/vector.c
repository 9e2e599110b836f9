#include <stdlib.h>

typedef struct { size_t length, capacity; } Header;

int *vector_new(size_t capacity) {
  Header *header = malloc(sizeof *header + capacity * sizeof(int));
  *header = (Header){ 0, capacity };
  return (int *)(header + 1);
}

int main(void) {
  int *primes = vector_new(6);
  Header *header = (Header *)primes - 1;
  primes[header->length++] = 2;
  primes[header->length++] = 3;
  primes[header->length++] = 5;
  exit(0); // draw
}
