// The same random changes to each kind of list in <sys/queue.h>.
#include <stdio.h>
#include <stdlib.h>
#include <sys/queue.h>

struct item {
    int value, is_in;
    SLIST_ENTRY(item) s;
    STAILQ_ENTRY(item) st;
    LIST_ENTRY(item) l;
    TAILQ_ENTRY(item) t;
    CIRCLEQ_ENTRY(item) c;
} items[6];

SLIST_HEAD(, item) s = SLIST_HEAD_INITIALIZER(s);
STAILQ_HEAD(stailq, item) st = STAILQ_HEAD_INITIALIZER(st);
LIST_HEAD(, item) l = LIST_HEAD_INITIALIZER(l);
TAILQ_HEAD(tailq, item) t = TAILQ_HEAD_INITIALIZER(t);
CIRCLEQ_HEAD(, item) c = CIRCLEQ_HEAD_INITIALIZER(c);

#define SHOW(loop) loop printf("%d", e->value); putchar(' ');

int main(void) {
    for (int i = 0; i < 6; i++) items[i].value = i;
    for (int round = 0; round < 300; round++) {
        struct item *e = &items[rand() % 6], *at = &items[rand() % 6];
        int way = at->is_in ? rand() % 4 : rand() % 2;
        if (e->is_in) {
            SLIST_REMOVE(&s, e, item, s); STAILQ_REMOVE(&st, e, item, st); LIST_REMOVE(e, l);
            TAILQ_REMOVE(&t, e, t); CIRCLEQ_REMOVE(&c, e, c);
        } else if (way == 0) {
            SLIST_INSERT_HEAD(&s, e, s); STAILQ_INSERT_HEAD(&st, e, st); LIST_INSERT_HEAD(&l, e, l);
            TAILQ_INSERT_HEAD(&t, e, t); CIRCLEQ_INSERT_HEAD(&c, e, c);
        } else if (way == 1) {
            SLIST_INSERT_HEAD(&s, e, s); STAILQ_INSERT_TAIL(&st, e, st); LIST_INSERT_HEAD(&l, e, l);
            TAILQ_INSERT_TAIL(&t, e, t); CIRCLEQ_INSERT_TAIL(&c, e, c);
        } else if (way == 2) {
            SLIST_INSERT_AFTER(at, e, s); STAILQ_INSERT_AFTER(&st, at, e, st); LIST_INSERT_AFTER(at, e, l);
            TAILQ_INSERT_AFTER(&t, at, e, t); CIRCLEQ_INSERT_AFTER(&c, at, e, c);
        } else {
            SLIST_INSERT_AFTER(at, e, s); STAILQ_INSERT_TAIL(&st, e, st); LIST_INSERT_BEFORE(at, e, l);
            TAILQ_INSERT_BEFORE(at, e, t); CIRCLEQ_INSERT_BEFORE(&c, at, e, c);
        }
        e->is_in = !e->is_in;
        struct tailq rest;
        TAILQ_INIT(&rest); TAILQ_CONCAT(&rest, &t, t); TAILQ_CONCAT(&t, &rest, t);
        struct stailq others;
        STAILQ_INIT(&others); STAILQ_CONCAT(&others, &st); STAILQ_CONCAT(&st, &others);
        SHOW(SLIST_FOREACH(e, &s, s)) SHOW(STAILQ_FOREACH(e, &st, st)) SHOW(LIST_FOREACH(e, &l, l))
        SHOW(TAILQ_FOREACH(e, &t, t)) SHOW(TAILQ_FOREACH_REVERSE(e, &t, tailq, t))
        SHOW(CIRCLEQ_FOREACH(e, &c, c)) SHOW(CIRCLEQ_FOREACH_REVERSE(e, &c, c))
        printf("%d%d%d\n", SLIST_EMPTY(&s), TAILQ_EMPTY(&t), CIRCLEQ_EMPTY(&c));
    }
    while (!STAILQ_EMPTY(&st)) STAILQ_REMOVE_HEAD(&st, st);
    while (!SLIST_EMPTY(&s)) SLIST_REMOVE_HEAD(&s, s);
    printf("%d\n", st.stqh_last == &STAILQ_FIRST(&st));
}
