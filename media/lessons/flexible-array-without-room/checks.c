#include <stdlib.h>

// Three samples
void check_three(void) {
    int sound[] = {5, -3, 8};
    Packet *packet = new_packet(1, sound, 3);
    expect_int(packet->id, 1);
    expect_int(packet->count, 3);
    expect_int(packet->samples[0], 5);
    expect_int(packet->samples[2], 8);
    free(packet);
}

// No samples
void check_empty(void) {
    int sound[] = {0};
    Packet *packet = new_packet(2, sound, 0);
    expect_int(packet->id, 2);
    expect_int(packet->count, 0);
    free(packet);
}

// One sample, which the caller then changes in its own array
void check_one(void) {
    int sound[] = {42};
    Packet *packet = new_packet(3, sound, 1);
    sound[0] = 0;
    expect_int(packet->samples[0], 42);
    free(packet);
}

// Two thousand samples
void check_many(void) {
    int *sound = calloc(2000, sizeof(int));
    sound[1999] = 9;
    Packet *packet = new_packet(4, sound, 2000);
    expect_int(packet->samples[1999], 9);
    free(packet);
    free(sound);
}
