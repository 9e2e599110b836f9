#include <errno.h>
#include <malloc.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#define SHOW(e) printf("%s = %ld\n", #e, (long)(e))

int main(void) {
  SHOW(malloc(-1) == NULL); SHOW(errno == ENOMEM); SHOW(calloc(SIZE_MAX / 2, 4) == NULL);
  int *numbers = calloc(4, sizeof *numbers);
  SHOW(realloc(numbers, SIZE_MAX / 2) == NULL); SHOW(numbers[3]); SHOW(malloc_usable_size(numbers) >= 16);
  numbers = reallocarray(numbers, 100, sizeof *numbers);
  SHOW(numbers[3]); SHOW(realloc(numbers, 0) == NULL);
  void *block;
  SHOW(posix_memalign(&block, 3, 8));
  for (int alignment = 8; alignment <= 4096; alignment *= 2) {
    SHOW(posix_memalign(&block, alignment, 24)); SHOW((uintptr_t)block % alignment);
    free(block);
    block = aligned_alloc(alignment, alignment);
    SHOW((uintptr_t)block % alignment);
    free(block);
  }
  char *pages = mmap(NULL, 5000, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  SHOW((uintptr_t)pages % getpagesize()); SHOW(pages[8191]); SHOW(munmap(pages, 5000));
  char *start = sbrk(64);
  memset(start, 1, 64);
  SHOW((char *)sbrk(0) - start); SHOW(brk(start + 16)); SHOW((char *)sbrk(0) - start);
  return 0;
}
