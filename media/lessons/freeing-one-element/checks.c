// A player in the middle
void check_middle(void) {
    int shirts[] = {4, 7, 10, 11};
    Team team = new_team(shirts, 4);
    team.players[2].goals = 5;
    remove_player(&team, 1);
    expect_int(team.count, 3);
    expect_int(team.players[0].shirt, 4);
    expect_int(team.players[1].shirt, 10);
    expect_int(team.players[1].goals, 5);
    expect_int(team.players[2].shirt, 11);
    free_team(&team);
}

// The first player
void check_first(void) {
    int shirts[] = {4, 7, 10};
    Team team = new_team(shirts, 3);
    remove_player(&team, 0);
    expect_int(team.count, 2);
    expect_int(team.players[0].shirt, 7);
    expect_int(team.players[1].shirt, 10);
    free_team(&team);
}

// The last player
void check_last(void) {
    int shirts[] = {4, 7, 10};
    Team team = new_team(shirts, 3);
    remove_player(&team, 2);
    expect_int(team.count, 2);
    expect_int(team.players[1].shirt, 7);
    free_team(&team);
}

// The only player
void check_only(void) {
    int shirts[] = {1};
    Team team = new_team(shirts, 1);
    remove_player(&team, 0);
    expect_int(team.count, 0);
    free_team(&team);
}
