// Random command lines, with the state after each call.
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>

int main(void) {
    char *pool[] = {"a.txt", "b.txt", "-", "--", "-v", "-vx", "-s", "-s9", "-o", "-ofast", "-q", "-:", "-vs", "-p", "--size",
                    "--size=3", "--si", "--s", "--verb", "--verbose=1", "--out", "--nope", "-verbose", "-si", "--col"};
    const char *letters[] = {"vxs:o::p:", ":vxs:o::p:", "+vxs:p:", "-vxs:p:", "-:vs:"};
    int flag = 0;
    const struct option table[] = {
        {"size", required_argument, NULL, 's'}, {"silent", no_argument, &flag, 7}, {"verbose", no_argument, NULL, 'v'},
        {"out", optional_argument, NULL, 'o'}, {"color", no_argument, NULL, 'c'}, {"colour", no_argument, NULL, 'c'}, {0},
    };
    for (int round = 0; round < 600; round++) {
        char *words[8] = {"tool"};
        int count = 1 + rand() % 7, result;
        for (int i = 1; i < count; i++) words[i] = pool[rand() % (sizeof pool / sizeof *pool)];
        optind = 0;
        do {
            int index = -1;
            const char *known = letters[round % 5];
            result = round % 3 == 0   ? getopt(count, words, known)
                     : round % 3 == 1 ? getopt_long(count, words, known, table, &index)
                                      : getopt_long_only(count, words, known, table, &index);
            printf("%d: %d at %d [%s] %d %d %d:", round, result, optind, optarg ? optarg : "", optopt, index, flag);
            for (int i = 1; i < count; i++) printf(" %s", words[i]);
            putchar('\n');
            if (result == 'p' && optind < count) optind++;
        } while (result != -1);
    }
}
