// Sets up the scoreboard for a game of darts.
#include <stdio.h>
#include <stdlib.h>

void allocate(int *array, int count) {
    array = malloc(count * sizeof(int));
}

// Returns one score for each player. The caller frees it.
int *new_scoreboard(int players, int start) {
    int *scores = NULL;
    allocate(scores, players);
    for (int i = 0; i < players; i++) {
        scores[i] = start;
    }
    return scores;
}

int main(void) {
    int *board = new_scoreboard(3, 301);
    printf("%d %d %d\n", board[0], board[1], board[2]);
    free(board);
    return 0;
}
