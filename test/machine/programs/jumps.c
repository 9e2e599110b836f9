#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

static jmp_buf escape;

static void dive(int depth) {
    char room[20] = "deep";
    if (depth == 0)
        longjmp(escape, room[0]);
    dive(depth - 1);
}

static void copy(char *to, const char *from, int count) {
    int rounds = (count + 3) / 4;
    switch (count % 4) {
    case 0: do { *to++ = *from++;
    case 3:      *to++ = *from++;
    case 2:      *to++ = *from++;
    case 1:      *to++ = *from++;
            } while (--rounds > 0);
    }
}

static int classify(long n) {
    switch (n) {
        int inner[2];
    case -5: inner[0] = 1; return inner[0];
    case 0: case 1: case 2: return 2;
    case 10 ... 19: return 3;
    default: n = 0;
    case 1L << 40: return n ? 4 : 5;
    case 100: break;
    case 200: { int local = 6, *p = &local; return *p; }
    }
    return 7;
}

static void goodbye(void) { puts("goodbye"); }

int main(void) {
    char text[8] = "";
    long cases[] = {-5, 1, 10, 19, 20, 1L << 40, 100, 200};
    atexit(goodbye);
    copy(text, "abcdefg", 7);
    puts(text);
    for (int i = 0; i < 8; i++)
        printf("%d", classify(cases[i]));
    int round = 0;
    goto inside;
    while (round < 3) {
        int box[2];
        printf(" again");
    inside:
        box[1] = round++;
        int sized[round];
        sized[round - 1] = box[1];
        printf(" %d/%zu", sized[round - 1], sizeof sized);
        if (round == 2)
            continue;
    }
    int code = setjmp(escape);
    if (code == 0)
        dive(5);
    printf(" %c\n", code);
    exit(3);
}
