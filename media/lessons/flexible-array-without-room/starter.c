// A network packet: a header, and its samples right after.
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int id;
    int count;
    int samples[];
} Packet;

// The caller releases the packet with one call of free.
Packet *new_packet(int id, const int *samples, int count) {
    Packet *packet = malloc(sizeof(Packet));
    packet->id = id;
    packet->count = count;
    for (int i = 0; i < count; i++) {
        packet->samples[i] = samples[i];
    }
    return packet;
}

int main(void) {
    int sound[] = {5, -3, 8};
    Packet *first = new_packet(1, sound, 3);
    for (int i = 0; i < first->count; i++) {
        printf("%d\n", first->samples[i]);
    }
    free(first);
    return 0;
}
