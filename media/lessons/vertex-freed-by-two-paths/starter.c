// Build tasks, and the tasks that each one needs first.
// No task needs itself, not even through other tasks.
#include <stdio.h>
#include <stdlib.h>

typedef struct Task {
    const char *name;
    int count;
    struct Task *needs[2];
} Task;

Task *new_task(const char *name) {
    Task *task = calloc(1, sizeof(Task));
    task->name = name;
    return task;
}

void add_need(Task *task, Task *needed) {
    task->needs[task->count++] = needed;
}

// Frees the final task and all that it needs: 32 at most.
void free_tasks(Task *task) {
    for (int i = 0; i < task->count; i++) {
        free_tasks(task->needs[i]);
    }
    free(task);
}

int main(void) {
    Task *app = new_task("app");
    Task *ui = new_task("ui");
    Task *net = new_task("net");
    Task *util = new_task("util");
    add_need(app, ui);
    add_need(app, net);
    add_need(ui, util);
    add_need(net, util);
    printf("%s needs %d tasks\n", app->name, app->count);
    free_tasks(app);
    return 0;
}
