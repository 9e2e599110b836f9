// Computed goto, and casts to a union.
#include <stdio.h>

union number {
    int whole;
    double real;
    const char *text;
};

static union number first = (union number)7;

static int run(const char *code) {
    static void *const table[] = {&&add, &&twice, &&stop};
    int total = 0;
    goto *table[*code++ - '0'];
add: {
    int step[1] = {3};
    total += step[0];
    goto *table[*code++ - '0'];
}
twice:
    total *= 2;
    goto *table[*code++ - '0'];
stop:
    return total;
}

static double real(union number n) { return n.real; }

int main(void) {
    printf("%d %d\n", run("0102"), run("2"));
    for (int i = 0; i < 3; i++) {
        void *next = i == 1 ? &&skip : &&print;
        goto *next;
    print:
        printf("%d ", i);
    skip:;
    }
    union number word = (union number)(const char *)"word";
    printf("%d %.1f %s\n", first.whole, real((union number)2.5), word.text);
}
