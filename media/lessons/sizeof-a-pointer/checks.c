#include <stdlib.h>

// Every field of a new parcel
void check_fields(void) {
    Parcel *box = new_parcel(30, 20, 10);
    expect_int(box->length, 30);
    expect_int(box->width, 20);
    expect_int(box->height, 10);
    expect_int(box->grams, 0);
    expect_int(box->zone, 1);
    free(box);
}

// The block is as large as a Parcel, and no larger
void check_size(void) {
    Parcel *box = new_parcel(1, 2, 3);
    expect_block_size(box, sizeof(Parcel));
    free(box);
}

// Its volume
void check_volume(void) {
    Parcel *box = new_parcel(2, 3, 4);
    expect_int(volume(box), 24);
    free(box);
}

// Two parcels at once
void check_two(void) {
    Parcel *small = new_parcel(1, 1, 1);
    Parcel *large = new_parcel(50, 40, 30);
    large->zone = 3;
    expect_int(small->zone, 1);
    expect_int(volume(small), 1);
    expect_int(volume(large), 60000);
    free(small);
    free(large);
}
