// Two children
void check_two(void) {
    Menu *file = new_menu("File", 2);
    add_child(file, new_menu("Open", 0));
    add_child(file, new_menu("Save", 0));
    expect_int(file->count, 2);
    expect_string(file->children[0]->title, "Open");
    expect_string(file->children[1]->title, "Save");
    free_menu(file);
}

// No children, with and without room for them
void check_empty(void) {
    Menu *quit = new_menu("Quit", 0);
    Menu *recent = new_menu("Recent", 3);
    expect_int(quit->count, 0);
    expect_int(recent->count, 0);
    free_menu(quit);
    free_menu(recent);
}

// A menu inside a menu
void check_nested(void) {
    Menu *view = new_menu("View", 1);
    Menu *zoom = new_menu("Zoom", 1);
    add_child(view, zoom);
    add_child(zoom, new_menu("In", 0));
    expect(view->children[0] == zoom, "the child of View should be the very Zoom menu that was added");
    expect_string(zoom->children[0]->title, "In");
    free_menu(view);
}

// Three hundred children
void check_many(void) {
    Menu *fonts = new_menu("Fonts", 300);
    for (int i = 0; i < 300; i++) {
        add_child(fonts, new_menu("Font", 0));
    }
    expect_int(fonts->count, 300);
    free_menu(fonts);
}
