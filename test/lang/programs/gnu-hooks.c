// The attributes that call a function: cleanup, constructor and destructor.
#include <stdio.h>
#include <stdlib.h>

static char *kept;

static void say(int *n) { printf("end %d\n", *n); }
static void release(void *holder) { free(*(void **)holder); }
static void handler(void) { puts("handler"); }

static void second(void) __attribute__((constructor));
static void second(void) { kept = malloc(4), puts("second"); }
__attribute__((constructor(101))) static void first(void) { puts("first"); }
__attribute__((destructor(101))) static void last(void) { puts("last"); }
void __attribute__((destructor)) tidy(void) { free(kept), puts("tidy"); }

static int scopes(int early) {
    __attribute__((cleanup(say))) int a = 1, b = 2;
    if (early) return a;
    char *__attribute__((cleanup(release))) text = malloc(8);
    for (int i = 0; i < 3; i++) {
        int c __attribute__((cleanup(say))) = 10 + i;
        if (i == 0) continue;
        if (i == 1) break;
    }
    {
        int d __attribute__((cleanup(say))) = 20;
        goto out;
    }
out:
    return ++b;
}

int main(int argc, char **argv) {
    atexit(handler);
    printf("%d\n", scopes(1));
    printf("%d\n", scopes(0));
    int unreached __attribute__((cleanup(say))) = 30;
    exit(argc + (argv[1] == NULL));
}
