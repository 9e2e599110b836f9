/* A stack in globals. Its functions check nothing, since main does. */
#include <stdio.h>
#include <stdlib.h>
#define MAX 5

int stack[MAX];
int top = -1;

int isEmpty(void) { return top == -1; }
int isFull(void) { return top == MAX - 1; }
void push(int item) { stack[++top] = item; }
int pop(void) { return stack[top--]; }

int main(void) {
    int choice, item;
    while (scanf("%d", &choice) == 1) {
        switch (choice) {
        case 1:
            if (isFull()) {
                puts("full");
                break;
            }
            scanf("%d", &item);
            push(item);
            break;
        case 2:
            if (!isEmpty()) printf("%d\n", pop());
        }
    }
}
