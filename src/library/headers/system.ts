// The headers for processes, signals, terminals, sockets and threads. They also declare functions that we cannot run,
// so that a program which has such calls compiles, and stops only if it makes one.
import { namedSignals } from '../process/signal-names';
import { defines, numbered } from './fragments';
import { queueHeader } from './queue';

const opaque = (name: string, bytes: number): string => `typedef struct { long __private[${bytes / 8}]; } ${name};`;

export const systemHeaders: Record<string, () => string> = {
  'signal.h': () => `
#include <sys/types.h>
typedef int sig_atomic_t;
typedef void (*__sighandler_t)(int), (*sighandler_t)(int), (*sig_t)(int);
#define SIG_DFL ((__sighandler_t)0)
#define SIG_IGN ((__sighandler_t)1)
#define SIG_ERR ((__sighandler_t)-1)
${numbered(
  namedSignals()
    .map(([name]) => `SIG${name}`)
    .join(' '),
  1,
)}
${defines({ SIGIOT: 6, SIGPOLL: 29, SIGRTMIN: 34, SIGRTMAX: 64, NSIG: 65, SIGSTKSZ: 8192, MINSIGSTKSZ: 2048 })}
${numbered('SIG_BLOCK SIG_UNBLOCK SIG_SETMASK')}
${defines({ SA_NOCLDSTOP: 1, SA_NOCLDWAIT: 2, SA_SIGINFO: 4, SA_ONSTACK: '0x8000000', SA_RESTART: '0x10000000' })}
${defines({ SA_NODEFER: '0x40000000', SA_RESETHAND: '0x80000000' })}
typedef struct { unsigned long __bits[16]; } sigset_t;
typedef struct { void *ss_sp; int ss_flags; size_t ss_size; } stack_t;
union sigval { int sival_int; void *sival_ptr; };
typedef struct { int si_signo, si_errno, si_code, __padding; pid_t si_pid; uid_t si_uid; int si_status; void *si_addr; union sigval si_value; long __private[10]; } siginfo_t;
struct sigaction {
  union { __sighandler_t sa_handler; void (*sa_sigaction)(int, siginfo_t *, void *); };
  sigset_t sa_mask; int sa_flags; void (*sa_restorer)(void);
};
__sighandler_t signal(int, __sighandler_t);
int raise(int), kill(pid_t, int), sigaction(int, const struct sigaction *, struct sigaction *);
int sigemptyset(sigset_t *), sigfillset(sigset_t *), sigaddset(sigset_t *, int), sigdelset(sigset_t *, int);
int sigismember(const sigset_t *, int), sigprocmask(int, const sigset_t *, sigset_t *), sigpending(sigset_t *);
int sigaltstack(const stack_t *, stack_t *);
void psignal(int, const char *);
int sigsuspend(const sigset_t *), sigwait(const sigset_t *, int *), killpg(pid_t, int), sigqueue(pid_t, int, union sigval);`,

  'sys/wait.h': () => `
#include <signal.h>
${defines({ WNOHANG: 1, WUNTRACED: 2, WCONTINUED: 8, WAIT_ANY: '(-1)' })}
#define WTERMSIG(status) ((status) & 127)
#define WEXITSTATUS(status) ((status) >> 8 & 255)
#define WSTOPSIG(status) WEXITSTATUS(status)
#define WIFEXITED(status) (WTERMSIG(status) == 0)
#define WIFSIGNALED(status) (WTERMSIG(status) % 127 != 0)
#define WIFSTOPPED(status) (((status) & 255) == 127)
#define WIFCONTINUED(status) ((status) == 65535)
#define WCOREDUMP(status) ((status) & 128)
struct rusage;
pid_t wait(int *), waitpid(pid_t, int *, int), wait3(int *, int, struct rusage *), wait4(pid_t, int *, int, struct rusage *);`,

  'sys/times.h': () => `
typedef long clock_t;
struct tms { clock_t tms_utime, tms_stime, tms_cutime, tms_cstime; };
clock_t times(struct tms *);`,

  'sys/time.h': () => `
#include <time.h>
#include <sys/select.h>
struct timezone { int tz_minuteswest, tz_dsttime; };
struct itimerval { struct timeval it_interval, it_value; };
${numbered('ITIMER_REAL ITIMER_VIRTUAL ITIMER_PROF')}
#define timerclear(t) ((t)->tv_sec = (t)->tv_usec = 0)
#define timerisset(t) ((t)->tv_sec || (t)->tv_usec)
#define timercmp(a, b, op) ((a)->tv_sec != (b)->tv_sec ? (a)->tv_sec op (b)->tv_sec : (a)->tv_usec op (b)->tv_usec)
#define timeradd(a, b, sum) __add_times(a, b, sum, 1)
#define timersub(a, b, rest) __add_times(a, b, rest, -1)
void __add_times(const struct timeval *, const struct timeval *, struct timeval *, int);
int gettimeofday(struct timeval *, void *);
int getitimer(int, struct itimerval *), setitimer(int, const struct itimerval *, struct itimerval *);`,

  'sys/resource.h': () => `
#include <sys/time.h>
struct rusage {
  struct timeval ru_utime, ru_stime;
  long ru_maxrss, ru_ixrss, ru_idrss, ru_isrss, ru_minflt, ru_majflt, ru_nswap, ru_inblock, ru_oublock;
  long ru_msgsnd, ru_msgrcv, ru_nsignals, ru_nvcsw, ru_nivcsw;
};
typedef unsigned long rlim_t;
struct rlimit { rlim_t rlim_cur, rlim_max; };
${defines({ RUSAGE_SELF: 0, RUSAGE_CHILDREN: '(-1)', RUSAGE_THREAD: 1, RLIM_INFINITY: '(~0UL)' })}
${numbered('CPU FSIZE DATA STACK CORE RSS NPROC NOFILE MEMLOCK AS', 0, 'RLIMIT_')}
int getrusage(int, struct rusage *), getrlimit(int, struct rlimit *), setrlimit(int, const struct rlimit *);`,

  'sys/select.h': () => `
#include <sys/types.h>
struct timeval { time_t tv_sec; suseconds_t tv_usec; };
typedef struct { unsigned long fds_bits[16]; } fd_set;
#define FD_SETSIZE 1024
#define FD_ZERO(set) ((void)(*(set) = (fd_set){{0}}))
#define FD_SET(fd, set) ((void)((set)->fds_bits[(fd) / 64] |= 1UL << (fd) % 64))
#define FD_CLR(fd, set) ((void)((set)->fds_bits[(fd) / 64] &= ~(1UL << (fd) % 64)))
#define FD_ISSET(fd, set) ((int)((set)->fds_bits[(fd) / 64] >> (fd) % 64 & 1))
int select(int, fd_set *, fd_set *, fd_set *, struct timeval *);`,

  'poll.h': () => `
typedef unsigned long nfds_t;
struct pollfd { int fd; short events, revents; };
${defines({ POLLIN: 1, POLLPRI: 2, POLLOUT: 4, POLLERR: 8, POLLHUP: 16, POLLNVAL: 32 })}
int poll(struct pollfd *, nfds_t, int);`,

  'termios.h': () => `
typedef unsigned tcflag_t, speed_t;
typedef unsigned char cc_t;
struct termios { tcflag_t c_iflag, c_oflag, c_cflag, c_lflag; cc_t c_line, c_cc[32]; speed_t c_ispeed, c_ospeed; };
${defines({ IGNBRK: 1, BRKINT: 2, IGNPAR: 4, PARMRK: 8, INPCK: 16, ISTRIP: 32, INLCR: 64, IGNCR: 128, ICRNL: 256 })}
${defines({ IXON: 1024, IXANY: 2048, IXOFF: 4096, OPOST: 1, ONLCR: 4, CSIZE: 48, CS8: 48, CREAD: 128, PARENB: 256 })}
${defines({ ISIG: 1, ICANON: 2, ECHO: 8, ECHOE: 16, ECHOK: 32, ECHONL: 64, ECHOCTL: 512, IEXTEN: 32768, NCCS: 32 })}
${numbered('VINTR VQUIT VERASE VKILL VEOF VTIME VMIN')}
${numbered('TCSANOW TCSADRAIN TCSAFLUSH')}
${numbered('TCIFLUSH TCOFLUSH TCIOFLUSH')}
int tcgetattr(int, struct termios *), tcsetattr(int, int, const struct termios *), tcflush(int, int), tcdrain(int);
void cfmakeraw(struct termios *);`,

  'sys/ioctl.h': () => `
struct winsize { unsigned short ws_row, ws_col, ws_xpixel, ws_ypixel; };
${defines({ TCGETS: '0x5401', TCSETS: '0x5402', TIOCGWINSZ: '0x5413', TIOCSWINSZ: '0x5414', FIONREAD: '0x541B' })}
int ioctl(int, unsigned long, ...);`,

  'dirent.h': () => `
typedef struct __dirstream DIR;
struct dirent { unsigned long d_ino; long d_off; unsigned short d_reclen; unsigned char d_type; char d_name[256]; };
${defines({ DT_UNKNOWN: 0, DT_FIFO: 1, DT_CHR: 2, DT_DIR: 4, DT_BLK: 6, DT_REG: 8, DT_LNK: 10, DT_SOCK: 12 })}
DIR *opendir(const char *);
struct dirent *readdir(DIR *);
void rewinddir(DIR *);
int closedir(DIR *), alphasort(const struct dirent **, const struct dirent **);
int scandir(const char *, struct dirent ***, int (*)(const struct dirent *), int (*)(const struct dirent **, const struct dirent **));`,

  'sys/uio.h': () => `
#include <sys/types.h>
struct iovec { void *iov_base; size_t iov_len; };
ssize_t readv(int, const struct iovec *, int), writev(int, const struct iovec *, int);`,

  'sys/socket.h': () => `
#include <sys/select.h>
#include <sys/uio.h>
typedef unsigned socklen_t;
typedef unsigned short sa_family_t;
struct sockaddr { sa_family_t sa_family; char sa_data[14]; };
struct sockaddr_storage { sa_family_t ss_family; long __private[15]; };
${defines({ AF_UNSPEC: 0, AF_UNIX: 1, AF_LOCAL: 1, AF_INET: 2, AF_INET6: 10, PF_UNSPEC: 0, PF_UNIX: 1, PF_INET: 2 })}
${defines({ SOCK_STREAM: 1, SOCK_DGRAM: 2, SOCK_RAW: 3, SOMAXCONN: 4096, SOL_SOCKET: 1, SO_REUSEADDR: 2, SO_ERROR: 4 })}
${defines({ SO_BROADCAST: 6, SO_KEEPALIVE: 9, SO_REUSEPORT: 15, SO_RCVTIMEO: 20, SO_SNDTIMEO: 21 })}
${defines({ MSG_PEEK: 2, MSG_DONTWAIT: 64, MSG_WAITALL: 256, MSG_NOSIGNAL: 16384, SHUT_RD: 0, SHUT_WR: 1, SHUT_RDWR: 2 })}
int socket(int, int, int), socketpair(int, int, int, int *), listen(int, int), shutdown(int, int);
int bind(int, const struct sockaddr *, socklen_t), connect(int, const struct sockaddr *, socklen_t);
int accept(int, struct sockaddr *, socklen_t *), getsockname(int, struct sockaddr *, socklen_t *);
int getpeername(int, struct sockaddr *, socklen_t *);
int setsockopt(int, int, int, const void *, socklen_t), getsockopt(int, int, int, void *, socklen_t *);
ssize_t send(int, const void *, size_t, int), sendto(int, const void *, size_t, int, const struct sockaddr *, socklen_t);
ssize_t recv(int, void *, size_t, int), recvfrom(int, void *, size_t, int, struct sockaddr *, socklen_t *);`,

  'sys/un.h': () => 'struct sockaddr_un { unsigned short sun_family; char sun_path[108]; };',

  'netinet/in.h': () => `
#include <stdint.h>
#include <sys/socket.h>
typedef uint32_t in_addr_t;
typedef uint16_t in_port_t;
struct in_addr { in_addr_t s_addr; };
struct in6_addr { uint8_t s6_addr[16]; };
struct sockaddr_in { sa_family_t sin_family; in_port_t sin_port; struct in_addr sin_addr; unsigned char sin_zero[8]; };
struct sockaddr_in6 { sa_family_t sin6_family; in_port_t sin6_port; uint32_t sin6_flowinfo; struct in6_addr sin6_addr; uint32_t sin6_scope_id; };
${defines({ INADDR_ANY: '0U', INADDR_LOOPBACK: '0x7f000001U', INADDR_NONE: '0xffffffffU', INET_ADDRSTRLEN: 16, INET6_ADDRSTRLEN: 46 })}
${defines({ IPPROTO_IP: 0, IPPROTO_TCP: 6, IPPROTO_UDP: 17 })}
${defines({ htons: '__builtin_bswap16', ntohs: '__builtin_bswap16', htonl: '__builtin_bswap32', ntohl: '__builtin_bswap32' })}`,

  'netinet/tcp.h': () => defines({ TCP_NODELAY: 1, TCP_CORK: 3 }),

  'arpa/inet.h': () => `
#include <netinet/in.h>
in_addr_t inet_addr(const char *);
char *inet_ntoa(struct in_addr);
const char *inet_ntop(int, const void *, char *, socklen_t);
int inet_aton(const char *, struct in_addr *), inet_pton(int, const char *, void *);`,

  'netdb.h': () => `
#include <netinet/in.h>
struct hostent { char *h_name, **h_aliases; int h_addrtype, h_length; char **h_addr_list; };
struct addrinfo { int ai_flags, ai_family, ai_socktype, ai_protocol; socklen_t ai_addrlen; struct sockaddr *ai_addr; char *ai_canonname; struct addrinfo *ai_next; };
${defines({ AI_PASSIVE: 1, AI_CANONNAME: 2, AI_ADDRCONFIG: 32, AI_NUMERICSERV: 1024, NI_NUMERICHOST: 1, NI_NUMERICSERV: 2 })}
${defines({ NI_MAXHOST: 1025, NI_MAXSERV: 32, h_addr: 'h_addr_list[0]', h_errno: '(*__h_errno_location())' })}
struct hostent *gethostbyname(const char *), *gethostbyaddr(const void *, socklen_t, int);
int getaddrinfo(const char *, const char *, const struct addrinfo *, struct addrinfo **), *__h_errno_location(void);
int getnameinfo(const struct sockaddr *, socklen_t, char *, socklen_t, char *, socklen_t, int);
void freeaddrinfo(struct addrinfo *);
const char *gai_strerror(int);`,

  'pthread.h': () => `
#include <sched.h>
typedef unsigned long pthread_t;
typedef unsigned pthread_key_t;
typedef int pthread_once_t, pthread_mutexattr_t, pthread_condattr_t;
${Object.entries({ attr: 56, mutex: 40, cond: 48, rwlock: 56, barrier: 32 })
  .map(([name, bytes]) => opaque(`pthread_${name}_t`, bytes))
  .join('\n')}
${defines({ PTHREAD_MUTEX_INITIALIZER: '{{0}}', PTHREAD_COND_INITIALIZER: '{{0}}', PTHREAD_RWLOCK_INITIALIZER: '{{0}}' })}
${defines({ PTHREAD_ONCE_INIT: 0, PTHREAD_CREATE_JOINABLE: 0, PTHREAD_CREATE_DETACHED: 1, PTHREAD_MUTEX_RECURSIVE: 1 })}
int pthread_mutex_init(pthread_mutex_t *, const pthread_mutexattr_t *), pthread_mutex_destroy(pthread_mutex_t *);
int pthread_mutex_lock(pthread_mutex_t *), pthread_mutex_unlock(pthread_mutex_t *), pthread_mutex_trylock(pthread_mutex_t *);
int pthread_create(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *), pthread_join(pthread_t, void **);
int pthread_detach(pthread_t), pthread_cancel(pthread_t), pthread_equal(pthread_t, pthread_t);
int pthread_attr_init(pthread_attr_t *), pthread_attr_destroy(pthread_attr_t *), pthread_attr_setdetachstate(pthread_attr_t *, int);
int pthread_mutexattr_init(pthread_mutexattr_t *), pthread_mutexattr_settype(pthread_mutexattr_t *, int);
int pthread_cond_init(pthread_cond_t *, const pthread_condattr_t *), pthread_cond_destroy(pthread_cond_t *);
int pthread_cond_signal(pthread_cond_t *), pthread_cond_broadcast(pthread_cond_t *);
int pthread_cond_wait(pthread_cond_t *, pthread_mutex_t *), pthread_cond_timedwait(pthread_cond_t *, pthread_mutex_t *, const struct timespec *);
int pthread_rwlock_init(pthread_rwlock_t *, const void *), pthread_rwlock_destroy(pthread_rwlock_t *);
int pthread_rwlock_rdlock(pthread_rwlock_t *), pthread_rwlock_wrlock(pthread_rwlock_t *), pthread_rwlock_unlock(pthread_rwlock_t *);
int pthread_barrier_init(pthread_barrier_t *, const void *, unsigned), pthread_barrier_wait(pthread_barrier_t *);
int pthread_once(pthread_once_t *, void (*)(void)), pthread_key_create(pthread_key_t *, void (*)(void *));
int pthread_setspecific(pthread_key_t, const void *);
void pthread_exit(void *), *pthread_getspecific(pthread_key_t);
pthread_t pthread_self(void);`,

  'sched.h': () => '#include <time.h>\nint sched_yield(void);',

  'semaphore.h': () => `
${opaque('sem_t', 32)}
#define SEM_FAILED ((sem_t *)0)
sem_t *sem_open(const char *, int, ...);
int sem_init(sem_t *, int, unsigned), sem_wait(sem_t *), sem_trywait(sem_t *), sem_post(sem_t *), sem_destroy(sem_t *);
int sem_getvalue(sem_t *, int *), sem_close(sem_t *), sem_unlink(const char *);`,

  'regex.h': () => `
${opaque('regex_t', 64)}
typedef int regoff_t;
typedef struct { regoff_t rm_so, rm_eo; } regmatch_t;
${defines({ REG_EXTENDED: 1, REG_ICASE: 2, REG_NEWLINE: 4, REG_NOSUB: 8, REG_NOTBOL: 1, REG_NOMATCH: 1 })}
int regcomp(regex_t *, const char *, int), regexec(const regex_t *, const char *, unsigned long, regmatch_t *, int);
unsigned long regerror(int, const regex_t *, char *, unsigned long);
void regfree(regex_t *);`,

  'dlfcn.h': () => `
${defines({ RTLD_LAZY: 1, RTLD_NOW: 2, RTLD_LOCAL: 0, RTLD_GLOBAL: 256, RTLD_DEFAULT: '((void *)0)', RTLD_NEXT: '((void *)-1L)' })}
void *dlopen(const char *, int), *dlsym(void *, const char *);
char *dlerror(void);
int dlclose(void *);`,

  'execinfo.h': () => `
int backtrace(void **, int);
char **backtrace_symbols(void *const *, int);
void backtrace_symbols_fd(void *const *, int, int);`,

  'spawn.h': () => `
#include <sys/types.h>
${opaque('posix_spawn_file_actions_t', 80)}
${opaque('posix_spawnattr_t', 336)}
int posix_spawn(pid_t *, const char *, const void *, const void *, char *const *, char *const *);
int posix_spawnp(pid_t *, const char *, const void *, const void *, char *const *, char *const *);`,

  'bits/cycles.h': () => 'unsigned long __builtin_ia32_rdtsc(void);',
  'sys/queue.h': queueHeader,
  'sys/poll.h': () => '#include <poll.h>',
  'sys/signal.h': () => '#include <signal.h>',
  'wait.h': () => '#include <sys/wait.h>',
};
