// The POSIX, BSD and GNU headers that coursework uses.
import { SEEK_ORIGINS, SIZE_T_AND_NULL, defines } from './fragments';

const GETOPT = `
char **__optarg(void);
int *__optind(void), *__opterr(void), *__optopt(void);
#define optarg (*__optarg())
#define optind (*__optind())
#define opterr (*__opterr())
#define optopt (*__optopt())
int getopt(int, char *const *, const char *);`;

export const posixHeaders: Record<string, () => string> = {
  'strings.h': () => `
typedef unsigned long size_t;
int strcasecmp(const char *, const char *), strncasecmp(const char *, const char *, size_t);
int bcmp(const void *, const void *, size_t), ffs(int);
void bzero(void *, size_t), bcopy(const void *, void *, size_t);
char *index(const char *, int), *rindex(const char *, int);`,

  'sys/types.h': () => `
typedef unsigned long size_t, ulong, u_long, u_int64_t;
typedef long ssize_t, off_t, time_t, clock_t, int64_t;
typedef unsigned int uint, u_int, u_int32_t, mode_t, uid_t, gid_t;
typedef int pid_t, int32_t;
typedef unsigned short ushort, u_short, u_int16_t;
typedef short int16_t;
typedef unsigned char u_char, u_int8_t;
typedef signed char int8_t;
typedef char *caddr_t;`,

  'unistd.h': () => `${SIZE_T_AND_NULL}${SEEK_ORIGINS}${GETOPT}
typedef long ssize_t, off_t, intptr_t;
typedef int pid_t;
typedef unsigned useconds_t;
${defines({ STDIN_FILENO: 0, STDOUT_FILENO: 1, STDERR_FILENO: 2, F_OK: 0, X_OK: 1, W_OK: 2, R_OK: 4 })}
${defines({ _SC_PAGESIZE: 30, _SC_PAGE_SIZE: 30, _SC_NPROCESSORS_ONLN: 84 })}
ssize_t read(int, void *, size_t), write(int, const void *, size_t);
off_t lseek(int, off_t, int);
int close(int), unlink(const char *), access(const char *, int), isatty(int), dup(int), dup2(int, int);
void *sbrk(intptr_t), _exit(int);
int fsync(int), brk(void *), usleep(useconds_t), getpagesize(void);
unsigned sleep(unsigned);
long sysconf(int);
pid_t getpid(void);`,

  'getopt.h': () => `${GETOPT}
struct option { const char *name; int has_arg; int *flag; int val; };
${defines({ no_argument: 0, required_argument: 1, optional_argument: 2 })}
int getopt_long(int, char *const *, const char *, const struct option *, int *);`,

  'fcntl.h': () => `${SEEK_ORIGINS}
#include <sys/stat.h>
${defines({ O_RDONLY: 0, O_WRONLY: 1, O_RDWR: 2, O_CREAT: 64, O_EXCL: 128, O_TRUNC: 512, O_APPEND: 1024 })}
int open(const char *, int, ...), creat(const char *, mode_t);`,

  'sys/stat.h': () => `
#include <sys/types.h>
struct stat {
  unsigned long st_dev, st_ino, st_nlink;
  mode_t st_mode; uid_t st_uid; gid_t st_gid;
  unsigned long st_rdev;
  off_t st_size;
  long st_blksize, st_blocks, st_atime, __atime_ns, st_mtime, __mtime_ns, st_ctime, __private[4];
};
${defines({ S_IRWXU: '0700', S_IRUSR: '0400', S_IWUSR: '0200', S_IXUSR: '0100', S_IREAD: '0400', S_IWRITE: '0200' })}
${defines({ S_IRWXG: '070', S_IRGRP: '040', S_IWGRP: '020', S_IXGRP: '010' })}
${defines({ S_IRWXO: '07', S_IROTH: '04', S_IWOTH: '02', S_IXOTH: '01' })}
${defines({ S_IFMT: '0170000', S_IFREG: '0100000', S_IFDIR: '040000' })}
#define S_ISREG(mode) (((mode) & S_IFMT) == S_IFREG)
#define S_ISDIR(mode) (((mode) & S_IFMT) == S_IFDIR)
int stat(const char *, struct stat *), fstat(int, struct stat *);`,

  'sys/time.h': () => `
#include <time.h>
typedef long suseconds_t;
struct timeval { time_t tv_sec; suseconds_t tv_usec; };
struct timezone { int tz_minuteswest, tz_dsttime; };
int gettimeofday(struct timeval *, void *);`,

  'sys/timeb.h': () => `
#include <time.h>
struct timeb { time_t time; unsigned short millitm; short timezone, dstflag; };
int ftime(struct timeb *);`,

  'sys/resource.h': () => `
#include <sys/time.h>
struct rusage { struct timeval ru_utime, ru_stime; long ru_maxrss, __private[13]; };
#define RUSAGE_SELF 0
int getrusage(int, struct rusage *);`,

  'sys/mman.h': () => `
#include <sys/types.h>
${defines({ PROT_NONE: 0, PROT_READ: 1, PROT_WRITE: 2, PROT_EXEC: 4 })}
${defines({ MAP_SHARED: 1, MAP_PRIVATE: 2, MAP_ANONYMOUS: 32, MAP_ANON: 32, MAP_FAILED: '((void *)-1)' })}
void *mmap(void *, size_t, int, int, int, off_t);
int munmap(void *, size_t);`,

  'sys/param.h': () => `
#include <sys/types.h>
#include <limits.h>
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))`,

  'err.h': () => `
void err(int, const char *, ...), errx(int, const char *, ...), warn(const char *, ...), warnx(const char *, ...);
void vwarn(const char *, __builtin_va_list), vwarnx(const char *, __builtin_va_list);`,

  'termios.h': () => `
struct termios { unsigned c_iflag, c_oflag, c_cflag, c_lflag; unsigned char c_line, c_cc[32]; unsigned c_ispeed, c_ospeed; };
${defines({ ISIG: 1, ICANON: 2, ECHO: 8, VTIME: 5, VMIN: 6, TCSANOW: 0, TCSADRAIN: 1, TCSAFLUSH: 2 })}
int tcgetattr(int, struct termios *), tcsetattr(int, int, const struct termios *);`,

  'sysexits.h': () =>
    defines({ EX_OK: 0, EX_USAGE: 64, EX_DATAERR: 65, EX_NOINPUT: 66, EX_SOFTWARE: 70, EX_OSERR: 71, EX_IOERR: 74 }),

  'malloc.h': () => `
#include <stddef.h>
#include <stdio.h>
void *malloc(size_t), *calloc(size_t, size_t), *realloc(void *, size_t), free(void *);
void *memalign(size_t, size_t);
size_t malloc_usable_size(void *);`,

  'stdio_ext.h': () => `
#include <stdio.h>
void __fpurge(FILE *);`,

  'alloca.h': () => 'void *alloca(unsigned long);',
  'stdint-gcc.h': () => '#include <stdint.h>',
  'memory.h': () => '#include <string.h>',
  'sys/errno.h': () => '#include <errno.h>',
  'sys/file.h': () => '#include <fcntl.h>',
  // Often included out of habit. Calling `wait` is what is not supported.
  'sys/wait.h': () => '#include <sys/types.h>',
  'features.h': () => '',
  'sys/cdefs.h': () => '',
};
