#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define SHOW(e) printf("%s = %ld\n", #e, (long)(e))

typedef struct { char name[10]; double mark; int id; } Student;

static void cat(const char *path) {
  FILE *file = fopen(path, "r");
  printf("%s: ", path);
  for (int c; (c = fgetc(file)) != EOF;) putchar(c ? c : '_');
  putchar('\n');
  fclose(file);
}

static void text_files(void) {
  char line[8];
  SHOW(fopen("missing.txt", "r") == NULL); SHOW(errno);
  SHOW(fopen("a.txt", "z") == NULL); SHOW(errno);
  FILE *file = fopen("a.txt", "w");
  fprintf(file, "first line\nsecond\n%d", 3);
  cat("a.txt");
  SHOW(ftell(file)); SHOW(fflush(file));
  cat("./a.txt");
  SHOW(fgetc(file)); SHOW(ferror(file)); SHOW(feof(file)); SHOW(fclose(file));
  SHOW(fopen("a.txt", "wx") == NULL); SHOW(errno);

  file = fopen("a.txt", "r");
  while (fgets(line, sizeof line, file)) printf("[%s] %d\n", line, feof(file));
  SHOW(fputc('x', file)); SHOW(fprintf(file, "x")); SHOW(ferror(file));
  rewind(file);
  SHOW(ferror(file)); SHOW(feof(file)); SHOW(getc(file)); SHOW(ungetc('F', file)); SHOW(ftell(file)); SHOW(getc(file));
  SHOW(fseek(file, -3, SEEK_END)); SHOW(getc(file)); SHOW(fseek(file, -99, SEEK_CUR)); SHOW(ftell(file));
  fclose(file);

  file = fopen("a.txt", "a+");
  SHOW(getc(file));
  fseek(file, 0, SEEK_SET);
  fputs("-appended", file);
  SHOW(ftell(file));
  fclose(file);
  file = fopen("a.txt", "a");
  SHOW(ftell(file));
  fclose(file);
  file = fopen("a.txt", "r+");
  fpos_t position;
  fseek(file, 6, SEEK_SET); fgetpos(file, &position); fputs("LINE", file);
  fsetpos(file, &position); SHOW(getc(file));
  fseek(file, 3, SEEK_END); fputc('!', file);
  fclose(file);
  SHOW(rename("a.txt", "b.txt")); SHOW(access("a.txt", F_OK));
  cat("b.txt");

  char *text = NULL;
  size_t capacity = 0;
  file = fopen("long.txt", "w+");
  fprintf(file, "short\n%0130d\n%0600d", 1, 2);
  rewind(file);
  for (long length; (length = getline(&text, &capacity, file)) > 0;) printf("%ld in %zu\n", length, capacity);
  free(text);
  fclose(file);
  SHOW(remove("b.txt")); SHOW(remove("b.txt"));
}

static void records(void) {
  Student student;
  FILE *file = fopen("students.dat", "wb+");
  for (int id = 1; id <= 300; id++) {
    sprintf(student.name, "s%d", id);
    student.id = id;
    student.mark = id / 4.0;
    fwrite(&student, sizeof student, 1, file);
  }
  fseek(file, -2 * (long)sizeof student, SEEK_CUR);
  while (fread(&student, sizeof student, 1, file) == 1) printf("%s %d %.2f\n", student.name, student.id, student.mark);
  static char all[20000];
  rewind(file);
  SHOW(fread(all, 1, sizeof all, file)); SHOW(((Student *)all)[299].id);
  putw(-70000, file); fseek(file, -4, SEEK_END); SHOW(getw(file));
  fseek(file, -6, SEEK_END); SHOW(fread(&student, 4, 2, file)); SHOW(feof(file));
  fclose(file);
}

static void descriptors(void) {
  char bytes[8];
  struct stat status;
  int out = open("raw", O_WRONLY | O_CREAT | O_TRUNC, S_IRUSR | S_IWUSR);
  SHOW(write(out, "0123456789", 10)); SHOW(read(out, bytes, 1)); SHOW(errno); SHOW(close(out)); SHOW(close(out));
  int in = open("raw", O_RDONLY), twin = dup(in);
  SHOW(lseek(in, 7, SEEK_SET)); SHOW(read(twin, bytes, 8)); SHOW(bytes[0]); SHOW(read(in, bytes, 8));
  SHOW(fstat(in, &status)); SHOW(status.st_size); SHOW(S_ISREG(status.st_mode)); SHOW(stat("none", &status));
  lseek(in, 2, SEEK_SET);
  FILE *file = fdopen(in, "r");
  SHOW(fileno(file) == in); SHOW(getc(file));
  fclose(file);
  char first[] = "tempXXXXXX", second[] = "tempXXXXXX";
  SHOW(fsync(mkstemp(first))); SHOW(close(mkstemp(second))); SHOW(strcmp(first, second) == 0); SHOW(access(first, F_OK));
  SHOW(mkstemp(first));
  SHOW(unlink("raw")); SHOW(open("raw", O_RDONLY));
}

int main(void) {
  int number;
  text_files();
  records();
  descriptors();
  freopen("long.txt", "r", stdin);
  SHOW(scanf("short %d", &number)); SHOW(number);
  freopen("out.txt", "w", stdout);
  printf("hidden");
  fclose(stdout);
  fprintf(stderr, "%d\n", printf("closed"));
  return 0;
}
