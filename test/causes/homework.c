#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct Item {
    char *name;
    int count;
    struct Item *prev, *next;
} Item;

typedef struct {
    Item *head, *tail;
} Shelf;

typedef struct Tree {
    int key;
    struct Tree *left, *right;
} Tree;

typedef struct {
    int *data;
    int size, capacity;
} Vector;

void prepend(Item **list, Item *item);

Item *new_item(const char *name, int count) {
    Item *item = malloc(sizeof(Item));
    item->name = malloc(strlen(name) + 1);
    strcpy(item->name, name);
    item->count = count;
    item->prev = NULL;
    item->next = NULL;
    return item;
}

void free_item(Item *item) {
    free(item->name);
    free(item);
}

void append(Shelf *shelf, Item *item) {
    if (shelf->head == NULL) {
        shelf->head = item;
        shelf->tail = item;
        return;
    }
    item->prev = shelf->tail;
    shelf->tail->next = item;
    shelf->tail = item;
}

void prepend(Item **list, Item *item) {
    if (*list != NULL) (*list)->prev = item;
    item->next = *list;
    *list = item;
}

void drop(Shelf *shelf, const char *name) {
    Item *cur = shelf->head;
    while (cur != NULL && strcmp(cur->name, name) != 0) {
        cur = cur->next;
    }
    if (cur == NULL) return;
    if (cur->prev != NULL) cur->prev->next = cur->next;
    else shelf->head = cur->next;
    if (cur->next != NULL) cur->next->prev = cur->prev;
    if (shelf->tail == cur) shelf->tail = cur->prev;
    free_item(cur);
}

void print_backwards(Item *first) {
    Item *last = first;
    while (last->next != NULL) last = last->next;
    for (; last != NULL; last = last->prev) printf("%s %d\n", last->name, last->count);
}

void free_list(Item *list) {
    while (list != NULL) {
        Item *next = list->next;
        free_item(list);
        list = next;
    }
}

Tree *insert(Tree *tree, int key) {
    if (tree == NULL) {
        tree = calloc(1, sizeof *tree);
        tree->key = key;
    } else if (key < tree->key) {
        tree->left = insert(tree->left, key);
    } else {
        tree->right = insert(tree->right, key);
    }
    return tree;
}

int sum(Tree *tree) {
    if (tree == NULL) return 0;
    return tree->key + sum(tree->left) + sum(tree->right);
}

void free_tree(Tree *tree) {
    if (tree == NULL) return;
    free_tree(tree->left);
    free_tree(tree->right);
    free(tree);
}

void push(Vector *v, int value) {
    if (v->size >= v->capacity) {
        v->capacity *= 2;
        v->data = realloc(v->data, v->capacity * sizeof(int));
    }
    v->data[v->size++] = value;
}

char *label(int number) {
    char text[16];
    sprintf(text, "no. %d", number);
    return strdup(text);
}

int main(void) {
    Shelf shelf = { NULL, NULL };
    append(&shelf, new_item("nails", 40));
    append(&shelf, new_item("screws", 25));
    append(&shelf, new_item("bolts", 8));
    append(&shelf, new_item("nuts", 9));
    drop(&shelf, "screws");
    drop(&shelf, "nuts");
    drop(&shelf, "glue");
    append(&shelf, new_item("hooks", 3));
    print_backwards(shelf.head);
    free_list(shelf.head);

    Item *spare = NULL;
    prepend(&spare, new_item("pins", 1));
    prepend(&spare, new_item("tacks", 2));
    for (Item *p = spare; p != NULL; p = p->next) puts(p->name);
    free_list(spare);

    Vector v = { malloc(2 * sizeof(int)), 0, 2 };
    for (int i = 0; i < 8; i++) push(&v, i * 5 % 8);
    Tree *tree = NULL;
    for (int i = 0; i < v.size; i++) tree = insert(tree, v.data[i]);
    int *first = &v.data[0];
    char *text = label(sum(tree) + *first);
    puts(text);
    free(text);
    free_tree(tree);
    free(v.data);
    return 0;
}
