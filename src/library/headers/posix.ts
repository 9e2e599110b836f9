// The POSIX, BSD and GNU headers that coursework uses.
import { ENVIRON, SEEK_ORIGINS, SIZE_T_AND_NULL, SYSTEM_TYPES, TIMESPEC, defines } from './fragments';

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

  'sys/types.h': () => `${SYSTEM_TYPES}
#include <sys/select.h>`,

  'unistd.h': () => `${SIZE_T_AND_NULL}${SEEK_ORIGINS}${GETOPT}${ENVIRON}
#include <sys/types.h>
typedef long intptr_t;
typedef unsigned useconds_t;
${defines({ STDIN_FILENO: 0, STDOUT_FILENO: 1, STDERR_FILENO: 2, F_OK: 0, X_OK: 1, W_OK: 2, R_OK: 4 })}
${defines({ _SC_PAGESIZE: 30, _SC_PAGE_SIZE: 30, _SC_NPROCESSORS_CONF: 83, _SC_NPROCESSORS_ONLN: 84, _SC_CLK_TCK: 2, _SC_OPEN_MAX: 4 })}
ssize_t read(int, void *, size_t), write(int, const void *, size_t);
off_t lseek(int, off_t, int);
int close(int), unlink(const char *), access(const char *, int), isatty(int), dup(int), dup2(int, int);
void *sbrk(intptr_t), _exit(int);
int fsync(int), brk(void *), usleep(useconds_t), getpagesize(void);
unsigned sleep(unsigned), alarm(unsigned), getuid(void), geteuid(void), getgid(void), getegid(void);
ssize_t pread(int, void *, size_t, off_t), pwrite(int, const void *, size_t, off_t);
int rmdir(const char *), truncate(const char *, off_t), ftruncate(int, off_t);
long sysconf(int);
pid_t getpid(void), getppid(void), fork(void), vfork(void), setsid(void), getpgrp(void);
int execl(const char *, const char *, ...), execlp(const char *, const char *, ...), execle(const char *, const char *, ...);
int execv(const char *, char *const *), execvp(const char *, char *const *), execve(const char *, char *const *, char *const *);
int pipe(int *), pause(void), chdir(const char *), setpgid(pid_t, pid_t), gethostname(char *, size_t);
char *getcwd(char *, size_t), *getlogin(void), *getpass(const char *), *ttyname(int);`,

  'getopt.h': () => `${GETOPT}
struct option { const char *name; int has_arg; int *flag; int val; };
${defines({ no_argument: 0, required_argument: 1, optional_argument: 2 })}
int getopt_long(int, char *const *, const char *, const struct option *, int *);
int getopt_long_only(int, char *const *, const char *, const struct option *, int *);`,

  'fcntl.h': () => `${SEEK_ORIGINS}
#include <sys/stat.h>
${defines({ O_RDONLY: 0, O_WRONLY: 1, O_RDWR: 2, O_CREAT: 64, O_EXCL: 128, O_TRUNC: 512, O_APPEND: 1024 })}
${defines({ O_ACCMODE: 3, O_NOCTTY: 256, O_NONBLOCK: 2048, O_SYNC: 1052672, O_DIRECTORY: 65536, O_CLOEXEC: 524288 })}
${defines({ F_DUPFD: 0, F_GETFD: 1, F_SETFD: 2, F_GETFL: 3, F_SETFL: 4, FD_CLOEXEC: 1 })}
int fcntl(int, int, ...), open(const char *, int, ...), creat(const char *, mode_t);`,

  'sys/stat.h': () => `
#include <sys/types.h>
${TIMESPEC}
struct stat {
  unsigned long st_dev, st_ino, st_nlink;
  mode_t st_mode; uid_t st_uid; gid_t st_gid;
  unsigned long st_rdev;
  off_t st_size;
  long st_blksize, st_blocks;
  struct timespec st_atim, st_mtim, st_ctim;
  long __private[3];
};
${defines({ st_atime: 'st_atim.tv_sec', st_mtime: 'st_mtim.tv_sec', st_ctime: 'st_ctim.tv_sec' })}
${defines({ S_IRWXU: '0700', S_IRUSR: '0400', S_IWUSR: '0200', S_IXUSR: '0100', S_IREAD: '0400', S_IWRITE: '0200' })}
${defines({ S_IRWXG: '070', S_IRGRP: '040', S_IWGRP: '020', S_IXGRP: '010' })}
${defines({ S_IRWXO: '07', S_IROTH: '04', S_IWOTH: '02', S_IXOTH: '01' })}
${defines({ S_IFMT: '0170000', S_IFREG: '0100000', S_IFDIR: '040000', S_IFCHR: '020000', S_IFBLK: '060000' })}
${defines({ S_IFIFO: '010000', S_IFLNK: '0120000', S_IFSOCK: '0140000', S_ISUID: '04000', S_ISGID: '02000', S_ISVTX: '01000' })}
${['REG', 'DIR', 'CHR', 'BLK', 'LNK', 'SOCK'].map((type) => `#define S_IS${type}(mode) (((mode) & S_IFMT) == S_IF${type})`).join('\n')}
#define S_ISFIFO(mode) (((mode) & S_IFMT) == S_IFIFO)
mode_t umask(mode_t);
int mkdir(const char *, mode_t), chmod(const char *, mode_t), fchmod(int, mode_t), mkfifo(const char *, mode_t);
int lstat(const char *, struct stat *);
int stat(const char *, struct stat *), fstat(int, struct stat *);`,

  'sys/timeb.h': () => `
#include <time.h>
struct timeb { time_t time; unsigned short millitm; short timezone, dstflag; };
int ftime(struct timeb *);`,

  'sys/mman.h': () => `
#include <sys/types.h>
${defines({ PROT_NONE: 0, PROT_READ: 1, PROT_WRITE: 2, PROT_EXEC: 4 })}
${defines({ MAP_SHARED: 1, MAP_PRIVATE: 2, MAP_ANONYMOUS: 32, MAP_ANON: 32, MAP_FIXED: 16, MAP_NORESERVE: 16384, MAP_POPULATE: 32768, MAP_FAILED: '((void *)-1)' })}
void *mmap(void *, size_t, int, int, int, off_t);
int munmap(void *, size_t), mprotect(void *, size_t, int), msync(void *, size_t, int), madvise(void *, size_t, int);`,

  'sys/param.h': () => `
#include <sys/types.h>
#include <limits.h>
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))`,

  'err.h': () => `
void err(int, const char *, ...), errx(int, const char *, ...), warn(const char *, ...), warnx(const char *, ...);
void vwarn(const char *, __builtin_va_list), vwarnx(const char *, __builtin_va_list);`,

  // Written so that `error`, which many programs have of their own, is not known as a name of the library.
  'error.h': () => 'void __error(int, int, const char *, ...);\n# define error(...) __error(__VA_ARGS__)',

  'libgen.h': () => `
char *dirname(char *), *__posix_basename(char *);
#define basename __posix_basename`,

  'byteswap.h': () => [16, 32, 64].map((bits) => `#define bswap_${bits} __builtin_bswap${bits}`).join('\n'),

  'endian.h': () => `
${defines({ LITTLE_ENDIAN: 1234, BIG_ENDIAN: 4321, BYTE_ORDER: 1234, __LITTLE_ENDIAN: 1234, __BIG_ENDIAN: 4321, __BYTE_ORDER: 1234 })}
${[16, 32, 64]
  .map((bits) =>
    defines({
      [`htobe${bits}`]: `__builtin_bswap${bits}`,
      [`be${bits}toh`]: `__builtin_bswap${bits}`,
      [`htole${bits}(x)`]: `__builtin_bswap${bits}(__builtin_bswap${bits}(x))`,
      [`le${bits}toh`]: `htole${bits}`,
    }),
  )
  .join('\n')}`,

  'sys/random.h': () => 'long getrandom(void *, unsigned long, unsigned);',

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
  'sys/fcntl.h': () => '#include <fcntl.h>',
  'sys/unistd.h': () => '#include <unistd.h>',
  // Lighter than sys/types.h, for stdlib.h, which nearly every program reads.
  'bits/types.h': () => SYSTEM_TYPES,
  'features.h': () => '',
  'sys/cdefs.h': () => '',
};
