/* A sorted array and its count, which main owns. */
#include <stdio.h>
#include <stdlib.h>
#define CAPACITY 8

int insert_sorted(int a[], int n, int key) {
    if (n >= CAPACITY) return n;
    int i = n;
    while (i > 0 && a[i - 1] > key) {
        a[i] = a[i - 1];
        i--;
    }
    a[i] = key;
    return n + 1;
}

int remove_key(int a[], int n, int key) {
    int i = 0;
    while (i < n && a[i] != key) i++;
    if (i == n) return n;
    for (; i < n - 1; i++) a[i] = a[i + 1];
    return n - 1;
}

int mean(const int a[], int n) {
    int sum = 0;
    for (int i = 0; i < n; i++) sum += a[i];
    return n > 0 ? sum / n : 0;
}

int main(void) {
    int marks[CAPACITY];
    int count = 0;
    count = insert_sorted(marks, count, 40);
    count = insert_sorted(marks, count, 70);
    count = remove_key(marks, count, 40);
    printf("%d\n", mean(marks, count));
}
