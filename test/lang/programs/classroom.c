// What gcc 12 only warns about.
#include <stdio.h>
#define NULL 0

struct node { int data; struct node *next; };
typedef struct unnamed { int x; };
count = 3;
static total;

void show();
double half();

average(a, b, scale, label)
char a;
float scale;
char *label;
{
    printf("%s %d\n", label, a);
    return (a + b) / 2 * scale;
}

int silent(int x) {
    if (x) return;
    total++;
}

int main() {
    struct node *head = (struct node *)malloc(sizeof(struct node));
    int *alias = head, numbers[2] = {1, 2, 3};
    char cut[2] = "long", none = NULL;
    head->data = strlen("four") + toupper('a');
    head->next = NULL;
    show(head);
    printf("%d %d %c %d %.1f\n", *alias, numbers[1], cut[1], none, half(5.0));
    printf("%d\n", average(300, 4, 1.5, "narrowed"));
    silent(0), silent(1);
    later(count);
    printf("%d %d %d\n", total, defined_below(2), alias == head);
    free(head);
    exit(3);
};

show(struct node *list) { printf("%d\n", list->data); }
double half(double x) { return x / 2; }
void later(int x) { total += x; return x; }
int defined_below(int x) { return x + 1; }
