#include <stdlib.h>

// Three players
void check_three(void) {
    int *board = new_scoreboard(3, 301);
    expect(board != NULL, "new_scoreboard should return an array, not NULL");
    expect_int(board[0], 301);
    expect_int(board[2], 301);
    free(board);
}

// One player
void check_one(void) {
    int *board = new_scoreboard(1, 501);
    expect_int(board[0], 501);
    free(board);
}

// A tournament of 500
void check_many(void) {
    int *board = new_scoreboard(500, 101);
    expect_int(board[499], 101);
    free(board);
}

// Two games at once
void check_two_games(void) {
    int *first = new_scoreboard(2, 301);
    int *second = new_scoreboard(2, 501);
    expect_int(first[1], 301);
    expect_int(second[1], 501);
    free(first);
    free(second);
}
