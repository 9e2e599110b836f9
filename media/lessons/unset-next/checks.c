// A route of two stops
void check_two(void) {
    Stop *route = add_stop(NULL, 12);
    route = add_stop(route, 15);
    free_route(route);
}

// One stop
void check_one(void) {
    Stop *route = add_stop(NULL, 7);
    expect_list(route, number, next, "7");
    free_route(route);
}

// Four stops, one of them twice
void check_four(void) {
    Stop *route = add_stop(NULL, 3);
    route = add_stop(route, 8);
    route = add_stop(route, 5);
    route = add_stop(route, 3);
    expect_list(route, number, next, "3 -> 8 -> 5 -> 3");
    free_route(route);
}
