// Makes a record for a parcel and works out its volume.
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int length;
    int width;
    int height;
    int grams;
    int zone;
} Parcel;

Parcel *new_parcel(int length, int width, int height) {
    Parcel *parcel = malloc(sizeof(*parcel));
    parcel->length = length;
    parcel->width = width;
    parcel->height = height;
    parcel->grams = 0;
    parcel->zone = 1;
    return parcel;
}

int volume(const Parcel *p) {
    return p->length * p->width * p->height;
}

int main(void) {
    Parcel *box = new_parcel(30, 20, 10);
    printf("%d cubic cm\n", volume(box));
    free(box);
    return 0;
}
