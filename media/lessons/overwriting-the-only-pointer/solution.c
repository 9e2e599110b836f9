// Adds up the prices in a shopping cart.
#include <stdio.h>
#include <stdlib.h>

typedef struct Item {
    int price;
    struct Item *next;
} Item;

typedef struct {
    Item *first;
} Cart;

void add_item(Cart *cart, int price) {
    Item *item = malloc(sizeof(Item));
    item->price = price;
    item->next = cart->first;
    cart->first = item;
}

int total(Cart *cart) {
    int sum = 0;
    Item *cur = cart->first;
    while (cur != NULL) {
        sum += cur->price;
        cur = cur->next;
    }
    return sum;
}

void empty_cart(Cart *cart) {
    while (cart->first != NULL) {
        Item *gone = cart->first;
        cart->first = gone->next;
        free(gone);
    }
}

int main(void) {
    Cart cart = {NULL};
    add_item(&cart, 5);
    add_item(&cart, 20);
    add_item(&cart, 8);
    printf("total: %d\n", total(&cart));
    printf("to pay: %d\n", total(&cart));
    empty_cart(&cart);
    return 0;
}
