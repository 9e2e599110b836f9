// Use after scope: a pointer outlives the local that it points to.
#include <stdio.h>

int *larger(int a, int b)
{
    int *best = a > b ? &a : &b;
    return best;
}

int main(void)
{
    int *result = larger(3, 8);
    printf("%d\n", *result);
    return 0;
}
