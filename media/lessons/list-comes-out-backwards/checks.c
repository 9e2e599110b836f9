// Three tracks
void check_three(void) {
    int tracks[] = {1, 2, 3};
    Song *playlist = make_playlist(tracks, 3);
    expect_list(playlist, track, next, "1 -> 2 -> 3");
    free_playlist(playlist);
}

// No tracks
void check_empty(void) {
    int tracks[] = {9};
    Song *playlist = make_playlist(tracks, 0);
    expect_list(playlist, track, next, "NULL");
    free_playlist(playlist);
}

// One track
void check_one(void) {
    int tracks[] = {9};
    Song *playlist = make_playlist(tracks, 1);
    expect_list(playlist, track, next, "9");
    free_playlist(playlist);
}

// Shuffled tracks, with a repeat
void check_shuffled(void) {
    int tracks[] = {7, 2, 2, 9, 4};
    Song *playlist = make_playlist(tracks, 5);
    expect_list(playlist, track, next, "7 -> 2 -> 2 -> 9 -> 4");
    expect(tracks[0] == 7 && tracks[4] == 4, "the caller's array should be left as it was");
    free_playlist(playlist);
}
