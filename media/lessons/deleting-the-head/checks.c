#include <stdlib.h>

static void check_clean_up(Job *queue) {
    while (queue != NULL) {
        Job *rest = queue->next;
        free(queue);
        queue = rest;
    }
}

// The job in the middle
void check_middle(void) {
    Job *queue = new_job(1, new_job(2, new_job(3, NULL)));
    cancel(&queue, 2);
    expect_list(queue, user, next, "1 -> 3");
    check_clean_up(queue);
}

// The first job
void check_first(void) {
    Job *queue = new_job(1, new_job(2, new_job(3, NULL)));
    cancel(&queue, 1);
    expect(queue != NULL && queue->user == 2, "the queue should now start with the job of user 2");
    expect_list(queue, user, next, "2 -> 3");
    check_clean_up(queue);
}

// The last job
void check_last(void) {
    Job *queue = new_job(1, new_job(2, new_job(3, NULL)));
    cancel(&queue, 3);
    expect_list(queue, user, next, "1 -> 2");
    check_clean_up(queue);
}

// Several jobs of one user, two of them at the front
void check_several(void) {
    Job *queue = new_job(7, new_job(7, new_job(4, new_job(7, new_job(7, NULL)))));
    cancel(&queue, 7);
    expect(queue != NULL && queue->user == 4, "the queue should now start with the job of user 4");
    expect_list(queue, user, next, "4");
    check_clean_up(queue);
}

// The only job, and then an empty queue
void check_only(void) {
    Job *queue = new_job(5, NULL);
    cancel(&queue, 5);
    expect_list(queue, user, next, "NULL");
    cancel(&queue, 5);
    expect_list(queue, user, next, "NULL");
}

// A user who has no job
void check_absent(void) {
    Job *queue = new_job(1, new_job(2, NULL));
    cancel(&queue, 9);
    expect_list(queue, user, next, "1 -> 2");
    check_clean_up(queue);
}
