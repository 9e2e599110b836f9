// The headers of the C standard's library, with what glibc adds to them by default. Parameters have no names, so that
// no macro of the program's can change a prototype.
import { ERRORS } from '../error-numbers';
import { SEEK_ORIGINS, SIZE_T_AND_NULL, TIMESPEC, defines } from './fragments';

const LOCALE_CONVENTIONS = `struct lconv {
  char *decimal_point, *thousands_sep, *grouping, *int_curr_symbol, *currency_symbol, *mon_decimal_point;
  char *mon_thousands_sep, *mon_grouping, *positive_sign, *negative_sign;
  char int_frac_digits, frac_digits, p_cs_precedes, p_sep_by_space, n_cs_precedes, n_sep_by_space, p_sign_posn;
  char n_sign_posn, int_p_cs_precedes, int_p_sep_by_space, int_n_cs_precedes, int_n_sep_by_space, int_p_sign_posn;
  char int_n_sign_posn;
};`;

export const standardHeaders: Record<string, () => string> = {
  'stdio.h': () => `${SIZE_T_AND_NULL}${SEEK_ORIGINS}
typedef long ssize_t;
typedef long off_t;
typedef __builtin_va_list va_list;
typedef struct _IO_FILE { long __private[27]; } FILE;
typedef struct { long __position, __private; } fpos_t;
#define EOF (-1)
#define BUFSIZ 8192
#define FILENAME_MAX 4096
#define FOPEN_MAX 16
#define L_tmpnam 20
#define TMP_MAX 238328
#define P_tmpdir "/tmp"
#define _IOFBF 0
#define _IOLBF 1
#define _IONBF 2
FILE **__stdin(void), **__stdout(void), **__stderr(void);
#define stdin (*__stdin())
#define stdout (*__stdout())
#define stderr (*__stderr())
int printf(const char *, ...), fprintf(FILE *, const char *, ...), dprintf(int, const char *, ...);
int sprintf(char *, const char *, ...), snprintf(char *, size_t, const char *, ...);
int vprintf(const char *, va_list), vfprintf(FILE *, const char *, va_list);
int vsprintf(char *, const char *, va_list), vsnprintf(char *, size_t, const char *, va_list);
int asprintf(char **, const char *, ...), vasprintf(char **, const char *, va_list);
int scanf(const char *, ...), fscanf(FILE *, const char *, ...), sscanf(const char *, const char *, ...);
int vscanf(const char *, va_list), vfscanf(FILE *, const char *, va_list), vsscanf(const char *, const char *, va_list);
int getchar(void), getc(FILE *), fgetc(FILE *), ungetc(int, FILE *), getw(FILE *);
int putchar(int), putc(int, FILE *), fputc(int, FILE *), putw(int, FILE *);
int getchar_unlocked(void), getc_unlocked(FILE *), putchar_unlocked(int), putc_unlocked(int, FILE *);
int puts(const char *), fputs(const char *, FILE *);
char *fgets(char *, int, FILE *), *tmpnam(char *);
ssize_t getline(char **, size_t *, FILE *), getdelim(char **, size_t *, int, FILE *);
size_t fread(void *, size_t, size_t, FILE *), fwrite(const void *, size_t, size_t, FILE *);
FILE *fopen(const char *, const char *), *freopen(const char *, const char *, FILE *);
FILE *fdopen(int, const char *), *tmpfile(void), *fmemopen(void *, size_t, const char *), *open_memstream(char **, size_t *);
FILE *popen(const char *, const char *);
int pclose(FILE *);
void flockfile(FILE *), funlockfile(FILE *), setbuffer(FILE *, char *, size_t);
int fclose(FILE *), fcloseall(void), fflush(FILE *), feof(FILE *), ferror(FILE *), fileno(FILE *);
int fseek(FILE *, long, int), fseeko(FILE *, off_t, int), fgetpos(FILE *, fpos_t *), fsetpos(FILE *, const fpos_t *);
long ftell(FILE *), ftello(FILE *);
void rewind(FILE *), clearerr(FILE *), perror(const char *), setbuf(FILE *, char *), setlinebuf(FILE *);
int setvbuf(FILE *, char *, int, size_t), remove(const char *), rename(const char *, const char *);`,

  'stdlib.h': () => `${SIZE_T_AND_NULL}
#include <bits/types.h>
typedef int wchar_t;
typedef struct { int quot, rem; } div_t;
typedef struct { long quot, rem; } ldiv_t;
typedef struct { long long quot, rem; } lldiv_t;
typedef int (*__compar_fn_t)(const void *, const void *);
#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1
#define RAND_MAX 2147483647
#define MB_CUR_MAX (__longest_character())
size_t __longest_character(void);
int mblen(const char *, size_t), mbtowc(wchar_t *, const char *, size_t), wctomb(char *, wchar_t);
void *malloc(size_t), *calloc(size_t, size_t), *realloc(void *, size_t), free(void *), *alloca(size_t);
void *reallocarray(void *, size_t, size_t), *aligned_alloc(size_t, size_t);
int posix_memalign(void **, size_t, size_t), mkstemp(char *);
void exit(int), _Exit(int), abort(void);
int atexit(void (*)(void)), system(const char *);
char *getenv(const char *), *mkdtemp(char *), *realpath(const char *, char *);
int setenv(const char *, const char *, int), unsetenv(const char *), putenv(char *), clearenv(void);
int atoi(const char *), abs(int);
long atol(const char *), strtol(const char *, char **, int), labs(long);
long long atoll(const char *), strtoll(const char *, char **, int), llabs(long long);
unsigned long strtoul(const char *, char **, int);
unsigned long long strtoull(const char *, char **, int);
double atof(const char *), strtod(const char *, char **), drand48(void);
float strtof(const char *, char **);
long double strtold(const char *, char **);
div_t div(int, int);
ldiv_t ldiv(long, long);
lldiv_t lldiv(long long, long long);
int rand(void), rand_r(unsigned *);
long random(void), lrand48(void), mrand48(void);
void srand(unsigned), srandom(unsigned), srand48(long);
unsigned arc4random(void), arc4random_uniform(unsigned);
char *gcvt(double, int, char *);
void qsort(void *, size_t, size_t, __compar_fn_t);
void qsort_r(void *, size_t, size_t, int (*)(const void *, const void *, void *), void *);
void *bsearch(const void *, const void *, size_t, size_t, __compar_fn_t);
size_t mbstowcs(wchar_t *, const char *, size_t), wcstombs(char *, const wchar_t *, size_t);`,

  'string.h': () => `${SIZE_T_AND_NULL}
#include <strings.h>
void *memcpy(void *, const void *, size_t), *memmove(void *, const void *, size_t), *memset(void *, int, size_t);
void *memchr(const void *, int, size_t), *memccpy(void *, const void *, int, size_t);
void *mempcpy(void *, const void *, size_t);
int memcmp(const void *, const void *, size_t);
size_t strlen(const char *), strnlen(const char *, size_t), strxfrm(char *, const char *, size_t);
size_t strspn(const char *, const char *), strcspn(const char *, const char *);
int strcmp(const char *, const char *), strncmp(const char *, const char *, size_t), strcoll(const char *, const char *);
char *strcpy(char *, const char *), *strncpy(char *, const char *, size_t), *stpcpy(char *, const char *);
char *strcat(char *, const char *), *strncat(char *, const char *, size_t);
char *strdup(const char *), *strndup(const char *, size_t), *strerror(int);
char *strchr(const char *, int), *strrchr(const char *, int), *strpbrk(const char *, const char *);
char *strstr(const char *, const char *), *strcasestr(const char *, const char *), *strchrnul(const char *, int);
char *strtok(char *, const char *), *strtok_r(char *, const char *, char **), *strsep(char **, const char *);
char *stpncpy(char *, const char *, size_t), *strsignal(int);
void explicit_bzero(void *, size_t);
#ifdef _GNU_SOURCE
char *strerror_r(int, char *, size_t), *basename(const char *);
void *memmem(const void *, size_t, const void *, size_t), *memrchr(const void *, int, size_t);
int strverscmp(const char *, const char *);
#else
int __posix_strerror_r(int, char *, size_t);
#define strerror_r __posix_strerror_r
#endif`,

  'ctype.h': () => `
int isalnum(int), isalpha(int), isblank(int), iscntrl(int), isdigit(int), isgraph(int), islower(int), isprint(int);
int ispunct(int), isspace(int), isupper(int), isxdigit(int), isascii(int), tolower(int), toupper(int), toascii(int);
enum { _ISblank = 1, _IScntrl = 2, _ISpunct = 4, _ISalnum = 8, _ISupper = 256, _ISlower = 512, _ISalpha = 1024 };
enum { _ISdigit = 2048, _ISxdigit = 4096, _ISspace = 8192, _ISprint = 16384, _ISgraph = 32768 };`,

  'assert.h': () => `
void __assert_fail(const char *);
#undef assert
#ifdef NDEBUG
#define assert(...) ((void)0)
#else
#define assert(...) ((__VA_ARGS__) ? (void)0 : __assert_fail(#__VA_ARGS__))
#endif
#define static_assert _Static_assert`,

  'errno.h': () => `
int *__errno_location(void);
#define errno (*__errno_location())
${defines(Object.fromEntries(Object.entries(ERRORS).map(([name, [errorNumber]]) => [name, errorNumber])))}
#define EWOULDBLOCK EAGAIN
#define EOPNOTSUPP ENOTSUP`,

  'time.h': () => `${SIZE_T_AND_NULL}
typedef long time_t;
typedef long clock_t;
typedef int clockid_t;
struct tm {
  int tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday, tm_isdst;
  long tm_gmtoff;
  const char *tm_zone;
};
${TIMESPEC}
#define CLOCKS_PER_SEC 1000000L
#define CLK_TCK CLOCKS_PER_SEC
#define TIME_UTC 1
#define CLOCK_REALTIME 0
#define CLOCK_MONOTONIC 1
#define CLOCK_PROCESS_CPUTIME_ID 2
#define CLOCK_THREAD_CPUTIME_ID 3
#define CLOCK_MONOTONIC_RAW 4
#define CLOCK_REALTIME_COARSE 5
#define CLOCK_MONOTONIC_COARSE 6
#define CLOCK_BOOTTIME 7
time_t time(time_t *), mktime(struct tm *), timegm(struct tm *), timelocal(struct tm *);
void tzset(void);
clock_t clock(void);
double difftime(time_t, time_t);
struct tm *gmtime(const time_t *), *localtime(const time_t *);
struct tm *gmtime_r(const time_t *, struct tm *), *localtime_r(const time_t *, struct tm *);
char *asctime(const struct tm *), *ctime(const time_t *), *asctime_r(const struct tm *, char *), *ctime_r(const time_t *, char *);
char *strptime(const char *, const char *, struct tm *);
size_t strftime(char *, size_t, const char *, const struct tm *);
int clock_gettime(clockid_t, struct timespec *), clock_getres(clockid_t, struct timespec *), timespec_get(struct timespec *, int);
int nanosleep(const struct timespec *, struct timespec *);`,

  'setjmp.h': () => `
typedef struct { long __private[24], __mask; } jmp_buf[1];
typedef jmp_buf sigjmp_buf;
int setjmp(jmp_buf);
void longjmp(jmp_buf, int);
void *__keep_signal_mask(sigjmp_buf, int), *__restore_signal_mask(sigjmp_buf);
#define sigsetjmp(buffer, keeps) setjmp(__keep_signal_mask(buffer, keeps))
#define siglongjmp(buffer, value) longjmp(__restore_signal_mask(buffer), value)
#define _setjmp setjmp
#define _longjmp longjmp`,

  'locale.h': () => `${SIZE_T_AND_NULL}
${defines({ LC_CTYPE: 0, LC_NUMERIC: 1, LC_TIME: 2, LC_COLLATE: 3, LC_MONETARY: 4, LC_MESSAGES: 5, LC_ALL: 6 })}
${LOCALE_CONVENTIONS}
char *setlocale(int, const char *);
struct lconv *localeconv(void);`,

  'wchar.h': () => `${SIZE_T_AND_NULL}
typedef int wchar_t;
typedef unsigned wint_t;
struct _IO_FILE;
#define WEOF 0xffffffffU
#define WCHAR_MIN (-2147483647-1)
#define WCHAR_MAX 2147483647
size_t wcslen(const wchar_t *);
int wcscmp(const wchar_t *, const wchar_t *), wcsncmp(const wchar_t *, const wchar_t *, size_t);
wchar_t *wcscpy(wchar_t *, const wchar_t *), *wcsncpy(wchar_t *, const wchar_t *, size_t);
wchar_t *wcscat(wchar_t *, const wchar_t *), *wcsdup(const wchar_t *);
wchar_t *wcschr(const wchar_t *, wchar_t), *wcsrchr(const wchar_t *, wchar_t), *wcsstr(const wchar_t *, const wchar_t *);
wchar_t *wmemcpy(wchar_t *, const wchar_t *, size_t), *wmemset(wchar_t *, wchar_t, size_t);
int wprintf(const wchar_t *, ...), fwprintf(struct _IO_FILE *, const wchar_t *, ...);
int swprintf(wchar_t *, size_t, const wchar_t *, ...);
wint_t putwchar(wchar_t), getwchar(void);`,

  'wctype.h': () => `
typedef unsigned wint_t;
int iswalnum(wint_t), iswalpha(wint_t), iswdigit(wint_t), iswlower(wint_t), iswpunct(wint_t), iswspace(wint_t);
int iswupper(wint_t);
wint_t towlower(wint_t), towupper(wint_t);`,

  'uchar.h': () => `
typedef unsigned short char16_t;
typedef unsigned int char32_t;`,
};
