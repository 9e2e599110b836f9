// A team's players, kept in one array on the heap.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    int shirt;
    int goals;
} Player;

typedef struct {
    int count;
    Player *players;
} Team;

Team new_team(const int *shirts, int count) {
    Team team = {count, calloc(count, sizeof(Player))};
    for (int i = 0; i < count; i++) {
        team.players[i].shirt = shirts[i];
    }
    return team;
}

// The other players stay in their order.
void remove_player(Team *team, int index) {
    Player *leaving = &team->players[index];
    free(leaving);
    team->count--;
}

void free_team(Team *team) {
    free(team->players);
}

int main(void) {
    int shirts[] = {4, 7, 10};
    Team team = new_team(shirts, 3);
    remove_player(&team, 1);
    for (int i = 0; i < team.count; i++) {
        printf("number %d\n", team.players[i].shirt);
    }
    free_team(&team);
    return 0;
}
