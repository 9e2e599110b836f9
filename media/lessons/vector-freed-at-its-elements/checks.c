// Three elements
void check_three(void) {
    int *vector = new_vector(3);
    vector[0] = 7;
    vector[2] = 9;
    expect_int(length_of(vector), 3);
    expect_int(vector[0] + vector[1] + vector[2], 16);
    free_vector(vector);
}

// No elements
void check_empty(void) {
    int *vector = new_vector(0);
    expect_int(length_of(vector), 0);
    free_vector(vector);
}

// Two vectors, one of which outlives the other
void check_two(void) {
    int *few = new_vector(1);
    int *many = new_vector(100);
    many[99] = 5;
    expect_int(length_of(few), 1);
    free_vector(few);
    expect_int(length_of(many), 100);
    expect_int(many[99], 5);
    free_vector(many);
}
