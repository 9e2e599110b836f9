// Keeps an undo history, and clears it on saving.
#include <stdio.h>
#include <stdlib.h>

typedef struct Edit {
    int page;
    struct Edit *next;
} Edit;

// Returns the history with a new edit at its front.
Edit *remember(Edit *history, int page) {
    Edit *edit = malloc(sizeof(Edit));
    edit->page = page;
    edit->next = history;
    return edit;
}

// Frees every edit, and returns how many there were.
int forget_all(Edit *history) {
    int count = 0;
    Edit *cur = history;
    while (cur != NULL) {
        Edit *next = cur->next;
        free(cur);
        count++;
        cur = next;
    }
    return count;
}

int main(void) {
    Edit *history = remember(NULL, 10);
    history = remember(history, 42);
    history = remember(history, 7);
    printf("saved %d edits\n", forget_all(history));
    return 0;
}
