// The best lap comes before the array grows
void check_before(void) {
    Laps *race = new_laps();
    add_lap(race, 64);
    add_lap(race, 61);
    add_lap(race, 63);
    expect_int(best_time(race), 61);
    free_laps(race);
}

// One lap
void check_one(void) {
    Laps *race = new_laps();
    add_lap(race, 70);
    expect_int(best_time(race), 70);
    free_laps(race);
}

// The best lap comes last, after two equal ones
void check_last(void) {
    Laps *race = new_laps();
    add_lap(race, 62);
    add_lap(race, 62);
    add_lap(race, 59);
    expect_int(best_time(race), 59);
    expect_int(race->count, 3);
    expect_int(race->times[0], 62);
    expect_int(race->times[2], 59);
    free_laps(race);
}

// Four times as many laps as there is room for at first
void check_growth(void) {
    Laps *race = new_laps();
    add_lap(race, 58);
    int more = 4 * race->capacity;
    for (int i = 0; i < more; i++) {
        add_lap(race, 60 + i % 5);
    }
    expect_int(best_time(race), 58);
    expect_int(race->count, more + 1);
    free_laps(race);
}
