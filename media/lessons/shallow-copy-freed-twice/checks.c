// Freeing the copy and the original
void check_free_both(void) {
    int readings[] = {18, 21, 19};
    Series *week = new_series(readings, 3);
    Series *draft = copy_series(week);
    expect_int(draft->count, 3);
    expect_int(draft->values[0], 18);
    expect_int(draft->values[2], 19);
    free_series(draft);
    free_series(week);
}

// Changing the copy leaves the original alone
void check_change(void) {
    int readings[] = {18, 21, 19};
    Series *week = new_series(readings, 3);
    Series *draft = copy_series(week);
    draft->values[0] = 30;
    expect_int(week->values[0], 18);
    free_series(draft);
    free_series(week);
}

// A copy of one value outlives its original
void check_outlives(void) {
    int readings[] = {-4};
    Series *day = new_series(readings, 1);
    Series *draft = copy_series(day);
    free_series(day);
    expect_int(draft->values[0], -4);
    free_series(draft);
}

// A copy of a copy of a whole year
void check_year(void) {
    int readings[365] = {[364] = 7};
    Series *year = new_series(readings, 365);
    Series *draft = copy_series(year);
    Series *second = copy_series(draft);
    expect_int(second->count, 365);
    expect_int(second->values[364], 7);
    free_series(year);
    free_series(draft);
    free_series(second);
}
