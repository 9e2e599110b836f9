// Rescanning, pasting, stringizing and the variadic forms.
#include <stdio.h>

#define TEXT(...) #__VA_ARGS__
#define SHOW(...) puts(TEXT(__VA_ARGS__))
#define SELF SELF + 1
#define PING PONG
#define PONG PING
#define TWICE(f, x) f(f(x))
#define BOX(x) [x]
#define JOIN(a, b) a##b
#define JOIN3(a, b, c) a##b##c
#define JOIN_EXPANDED(a, b) JOIN(a, b)
#define NOTHING
#define LATER(f) f NOTHING
#define AGAIN(...) __VA_ARGS__
#define OPEN(x) x * CLOSE
#define CLOSE(x) OPEN(x)
#define LOG(format, ...) log(format, ##__VA_ARGS__)
#define NAMED(format, rest...) log(format, ##rest)
#define OPTION(a, ...) call(a __VA_OPT__(, more, ) __VA_ARGS__)
#define THIRD(a, b, c, ...) c
#define COUNT(...) THIRD(__VA_ARGS__, 2, 1, 0)
#define NO_ARGUMENTS() none
#define SPLIT_OVER\
_LINES 1 + \
    2
#define COLOURS(X) X(red) X(green) X(blue)
#define AS_NAME(name) #name,
#define __proto__ 7
#define constructor(x) (x + 1)

static const char *names[] = {COLOURS(AS_NAME)};

int main(void) {
    SHOW(SELF, PING, PONG);
    SHOW(TWICE(BOX, 1), BOX, BOX (2), BOX((a, b)), BOX());
    SHOW(JOIN(a, b), JOIN(, b), JOIN(a, ), JOIN(, ), JOIN(-, >), JOIN(1, e3), JOIN3(a, , c), JOIN3(, , c));
    SHOW(JOIN(SELF, 1), JOIN_EXPANDED(line, __LINE__), JOIN(NOT, HING)!);
    SHOW(LATER(BOX)(3), AGAIN(LATER(BOX)(3)), OPEN(2)(9));
    SHOW(LOG("a"), LOG("a", 1, 2), NAMED("b"), NAMED("b",3));
    SHOW(OPTION(1, 2, 3));
    SHOW(COUNT(x), COUNT(x, y), NO_ARGUMENTS(), SPLIT_OVER_LINES);
    puts(TEXT(  spaces   /* and comments */  shrink "but \"not\"  here\n" '\'' ));
    printf("%s %s %d\n", names[0], names[2], constructor(__proto__));
    printf("%d %d %s\n", __COUNTER__, __COUNTER__, __func__);
#pragma push_macro("__proto__")
#undef __proto__
#define __proto__ 8
    printf("%d ", __proto__);
#pragma pop_macro("__proto__")
    printf("%d\n", __proto__);
#line 500 "other.c"
    printf("%s:%d\n", __FILE__, __LINE__);
    int digraphs<:2:> = <%1, 2%>;
    return digraphs<:1:>;
}
