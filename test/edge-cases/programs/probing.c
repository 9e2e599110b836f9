/* A hash table with linear probing, in a global. */
#include <stdio.h>
#include <stdlib.h>
#define SIZE 7

int table[SIZE];

void init(void) { for (int i = 0; i < SIZE; i++) table[i] = -1; }

int insert(int key) {
    int slot = key % SIZE, steps = 0;
    while (table[slot] != -1 && table[slot] != key) {
        if (++steps == SIZE) return 0;
        slot = (slot + 1) % SIZE;
    }
    table[slot] = key;
    return 1;
}

int main(void) {
    init();
    insert(10);
    insert(17);
}
