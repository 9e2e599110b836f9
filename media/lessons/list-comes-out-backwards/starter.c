// Turns an array of track numbers into a playlist.
#include <stdio.h>
#include <stdlib.h>

typedef struct Song {
    int track;
    struct Song *next;
} Song;

// The list has the tracks in the order of the array.
Song *make_playlist(const int *tracks, int count) {
    Song *head = NULL;
    for (int i = 0; i < count; i++) {
        Song *song = malloc(sizeof(Song));
        song->track = tracks[i];
        song->next = head;
        head = song;
    }
    return head;
}

void free_playlist(Song *list) {
    while (list != NULL) {
        Song *rest = list->next;
        free(list);
        list = rest;
    }
}

int main(void) {
    int tracks[] = {1, 2, 3};
    Song *playlist = make_playlist(tracks, 3);
    for (Song *s = playlist; s != NULL; s = s->next) {
        printf("track %d\n", s->track);
    }
    free_playlist(playlist);
    return 0;
}
