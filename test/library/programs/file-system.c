#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#define TRY(call) (errno = 0, printf("%s: %s\n", #call, (long)(call) == -1 ? strerror(errno) : "fine"))

static void try_open(const char *path, const char *mode) {
    FILE *file = fopen(path, mode);
    printf("fopen %.20s %s: %s\n", path, mode, file ? "fine" : strerror(errno));
    if (file) fclose(file);
}

static void describe(const char *path) {
    struct stat facts;
    if (stat(path, &facts) != 0) printf("%s: %s\n", path, strerror(errno));
    else if (S_ISREG(facts.st_mode)) printf("%s: %o, %ld bytes, %ld\n", path, facts.st_mode, facts.st_size, facts.st_nlink);
    else printf("%s: folder %d, device %d\n", path, S_ISDIR(facts.st_mode), S_ISCHR(facts.st_mode));
}

int main(void) {
    char name[300] = "", text[16] = "";
    memset(name, 'n', 299);
    umask(022);
    TRY(mkdir("box", 0755)), TRY(mkdir("box", 0755)), TRY(mkdir("no/box", 0755));
    try_open("note", "w"), try_open("box/item", "w");
    const char *paths[] = {".", "box", "box/", "note", "note/", "note/x", "no/x", "box/../note", "", "/dev/null", "new/"};
    for (int i = 0; i < 11; i++) describe(paths[i]), try_open(paths[i], "r"), try_open(paths[i], "a"), try_open(paths[i], "r+");
    try_open(name, "w"), try_open("note", "wx"), try_open("note", "z");
    FILE *folder = fopen("box", "r");
    int byte = fgetc(folder);
    printf("%d %s %d\n", byte, strerror(errno), ferror(folder));
    fclose(folder);
    TRY(rmdir("box")), TRY(unlink("box")), TRY(rmdir("note")), TRY(rename("note", "box")), TRY(rename("note", "no/x"));
    TRY(rename("box", "crate")), describe("crate/item"), describe("box/item");
    TRY(remove("crate/item")), TRY(remove("crate")), TRY(remove("crate"));
    TRY(access("note", R_OK | W_OK)), TRY(access("note", X_OK)), TRY(chmod("note", 0750)), TRY(access("note", X_OK));

    int descriptor = open("data", O_RDWR | O_CREAT, 0660);
    TRY(write(descriptor, "abcdef", 6)), TRY(pwrite(descriptor, "XY", 2, 1)), TRY(pread(descriptor, text, 4, 0));
    printf("%s %ld %d\n", text, lseek(descriptor, 0, SEEK_CUR), fcntl(descriptor, F_GETFL) & O_ACCMODE);
    TRY(ftruncate(descriptor, 3)), describe("data"), TRY(truncate("data", 5000)), describe("data");
    struct stat first, second;
    stat("note", &first), unlink("data"), fstat(descriptor, &second);
    printf("%d %ld %d\n", first.st_ino == second.st_ino, second.st_nlink, second.st_mtime > 1000000000);

    fd_set readable;
    FD_ZERO(&readable);
    FD_SET(descriptor, &readable);
    struct timeval none = {0, 0};
    int ready = select(descriptor + 1, &readable, NULL, NULL, &none);
    struct pollfd watched[] = {{descriptor, POLLIN | POLLOUT}, {77, POLLIN}, {-1, POLLIN}};
    printf("%d %d %d ", ready, FD_ISSET(descriptor, &readable), poll(watched, 3, 0));
    printf("%d %d %d\n", watched[0].revents, watched[1].revents, watched[2].revents);
    struct winsize size;
    struct termios settings;
    TRY(ioctl(descriptor, TIOCGWINSZ, &size)), TRY(tcgetattr(descriptor, &settings)), TRY(isatty(77) - 1);
    close(descriptor);

    descriptor = open("note", O_RDONLY);
    TRY(fdopen(descriptor, "w") ? 0 : -1), close(descriptor);
    descriptor = open("/dev/urandom", O_RDONLY);
    printf("%zd\n", read(descriptor, name, 299));
}
