// Reading the seat after new_ticket has returned
void check_read(void) {
    Ticket *ticket = new_ticket('F', 12, 9);
    char row = ticket->seat[0];
    expect(row == 'F', "the seat should start with its row, F");
    expect_string(ticket->seat, "F12");
    expect_int(ticket->price, 9);
    free_ticket(ticket);
}

// Two tickets at once
void check_two(void) {
    Ticket *mine = new_ticket('A', 1, 7);
    Ticket *yours = new_ticket('Z', 99, 12);
    expect_string(mine->seat, "A1");
    expect_string(yours->seat, "Z99");
    free_ticket(mine);
    free_ticket(yours);
}

// One ticket outlives another
void check_outlives(void) {
    Ticket *mine = new_ticket('C', 4, 7);
    Ticket *yours = new_ticket('C', 5, 7);
    free_ticket(mine);
    expect_string(yours->seat, "C5");
    free_ticket(yours);
}
