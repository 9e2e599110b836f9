/* What is taken out is the caller's to free, and a node that is found can be removed. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct Song { char *title; int seconds; struct Song *prev, *next; } Song;

void append(Song **head, Song **tail, const char *title, int seconds) {
    Song *song = calloc(1, sizeof *song);
    song->title = strdup(title);
    song->seconds = seconds;
    song->prev = *tail;
    *(*tail ? &(*tail)->next : head) = song;
    *tail = song;
}

Song *find(Song *head, const char *title) {
    while (head && strcmp(head->title, title) != 0) head = head->next;
    return head;
}

Song *take(Song **head, Song **tail, Song *song) {
    *(song->prev ? &song->prev->next : head) = song->next;
    if (song->next) song->next->prev = song->prev;
    else *tail = song->prev;
    return song;
}

int *lengths(const Song *head, int *count) {
    int *all = NULL;
    for (*count = 0; head; head = head->next) {
        all = realloc(all, (*count + 1) * sizeof(int));
        all[(*count)++] = head->seconds;
    }
    return all;
}

int main(void) {
    Song *head = NULL, *tail = NULL;
    int n;
    append(&head, &tail, "one", 61);
    append(&head, &tail, "two", 122);
    Song *song = find(head, "one");
    take(&head, &tail, song);
    free(song->title);
    free(song);
    free(lengths(head, &n));
}
