// A print queue, from which a user can cancel their jobs.
#include <stdio.h>
#include <stdlib.h>

typedef struct Job {
    int user;
    struct Job *next;
} Job;

Job *new_job(int user, Job *next) {
    Job *job = malloc(sizeof(Job));
    job->user = user;
    job->next = next;
    return job;
}

// Removes every job of this user from the list at *head.
void cancel(Job **head, int user) {
    Job *prev = NULL;
    Job *cur = *head;
    while (cur != NULL) {
        Job *next = cur->next;
        if (cur->user == user) {
            if (prev != NULL) {
                prev->next = next;
            }
            free(cur);
        } else {
            prev = cur;
        }
        cur = next;
    }
}

int main(void) {
    Job *queue = new_job(1, new_job(2, new_job(3, NULL)));
    cancel(&queue, 2);
    cancel(&queue, 1);
    printf("now printing for user %d\n", queue->user);
    cancel(&queue, 3);
    return 0;
}
