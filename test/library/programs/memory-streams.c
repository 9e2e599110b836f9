#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void show(const char *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) putchar(bytes[i] ? bytes[i] : '_');
    putchar('\n');
}

int main(void) {
    const char *modes[] = {"w", "w+", "a", "a+", "r+"}, *texts[] = {"xy", "12345678", "far too long for it"};
    char buffer[8], word[16];
    for (int m = 0; m < 5; m++)
        for (int t = 0; t < 3; t++) {
            memcpy(buffer, "abc\0....", 8);
            FILE *file = fmemopen(buffer, sizeof buffer, modes[m]);
            fputs(texts[t], file);
            show(buffer, 8);
            printf("%s: %d ", modes[m], fflush(file));
            show(buffer, 8);
            printf("%d %d %d ", fseek(file, 0, SEEK_END), fseek(file, 9, SEEK_SET), fileno(file));
            rewind(file);
            printf("%zu ", fread(word, 1, 15, file));
            printf("%d\n", fclose(file));
        }

    FILE *scratch = fmemopen(NULL, 32, "w+");
    fputs("kept 42", scratch);
    rewind(scratch);
    int number;
    printf("%d ", fscanf(scratch, "%s %d", word, &number));
    printf("%s %d %d\n", word, number, feof(scratch));
    fclose(scratch);

    char *text;
    size_t length;
    FILE *growing = open_memstream(&text, &length), *screen = stdout;
    fflush(growing);
    printf("[%s] %zu\n", text, length);
    stdout = growing;
    for (int i = 0; i < 3000; i++) printf("%d,", i);
    stdout = screen;
    fflush(growing);
    printf("%zu %zu\n", length, strlen(text));
    fseek(growing, 4, SEEK_SET);
    fputs("!", growing);
    fclose(growing);
    printf("%s %zu\n", text, length);
    free(text);

    char line[] = "7 8\n";
    stdin = fmemopen(line, 4, "r");
    printf("%d ", scanf("%d", &number));
    printf("%d %d\n", number, getchar());
    char *unset;
    length = 0;
    rewind(stdin);
    printf("%zd\n", getline(&unset, &length, stdin));
    free(unset);
    fclose(stdin);
}
