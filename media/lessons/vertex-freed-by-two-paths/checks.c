// Two tasks need the same one
void check_diamond(void) {
    Task *app = new_task("app");
    Task *ui = new_task("ui");
    Task *net = new_task("net");
    Task *util = new_task("util");
    add_need(app, ui);
    add_need(app, net);
    add_need(ui, util);
    add_need(net, util);
    expect(ui->needs[0] == util && net->needs[0] == util, "ui and net should both point to the one util task");
    free_tasks(app);
}

// A task that needs nothing
void check_one(void) {
    free_tasks(new_task("alone"));
}

// A chain, with nothing shared
void check_chain(void) {
    Task *run = new_task("run");
    Task *link = new_task("link");
    add_need(run, link);
    add_need(link, new_task("compile"));
    free_tasks(run);
}

// One task needs another twice
void check_twice(void) {
    Task *test = new_task("test");
    Task *build = new_task("build");
    add_need(test, build);
    add_need(test, build);
    free_tasks(test);
}

// Two builds that have nothing to do with each other
void check_apart(void) {
    Task *docs = new_task("docs");
    Task *game = new_task("game");
    add_need(game, new_task("sound"));
    free_tasks(docs);
    expect_string(game->needs[0]->name, "sound");
    free_tasks(game);
}

// Eight tasks that each need the two before them
void check_ladder(void) {
    Task *older = new_task("step");
    Task *newer = new_task("step");
    add_need(newer, older);
    for (int i = 2; i < 8; i++) {
        Task *task = new_task("step");
        add_need(task, newer);
        add_need(task, older);
        older = newer;
        newer = task;
    }
    free_tasks(newer);
}
