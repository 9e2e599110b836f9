int main(void) {
    for (unsigned i = 0; i != 1; i += 2) {}
}
