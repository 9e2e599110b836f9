#include <errno.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/time.h>
#include <sys/times.h>
#include <sys/wait.h>
#include <unistd.h>

static sigjmp_buf back;
static int depth;

static void note(int number) { printf("got %d\n", number); }
static void leave(int number) { siglongjmp(back, number); }
static void detailed(int number, siginfo_t *details, void *context) { printf("%d %d\n", details->si_signo, details->si_pid == getpid()); }

static void again(int number) {
    printf("enter %d\n", ++depth);
    if (depth < 2) raise(number);
    puts("leave");
}

int main(void) {
    for (int number = -1; number < 67; number++) printf("%s: %d\n", strsignal(number), signal(number, SIG_DFL) == SIG_ERR);
    printf("%d %d %d %d %d %d\n", raise(SIGCHLD), raise(SIGWINCH), raise(0), raise(99), SIGSYS, SIGVTALRM);
    signal(SIGINT, SIG_IGN), raise(SIGINT);
    signal(SIGUSR1, again), raise(SIGUSR1);

    struct sigaction action = {.sa_handler = note, .sa_flags = SA_RESETHAND}, old;
    sigaction(SIGUSR2, &action, NULL), kill(getpid(), SIGUSR2), sigaction(SIGUSR2, NULL, &old);
    printf("%d %d\n", old.sa_handler == SIG_DFL, sigaction(SIGKILL, &action, NULL));
    action.sa_sigaction = detailed, action.sa_flags = SA_SIGINFO;
    sigaction(SIGUSR2, &action, NULL), raise(SIGUSR2);

    sigset_t set, pending, before;
    sigemptyset(&set), sigaddset(&set, SIGTERM), signal(SIGTERM, note);
    sigprocmask(SIG_BLOCK, &set, &before), raise(SIGTERM), raise(SIGTERM), sigpending(&pending);
    printf("%d %d\n", sigismember(&pending, SIGTERM), sigaddset(&set, 0));
    sigprocmask(SIG_SETMASK, &before, NULL);
    sigfillset(&set), sigdelset(&set, SIGHUP);
    printf("%d %d\n", sigismember(&set, SIGHUP), sigismember(&set, SIGRTMAX));

    signal(SIGALRM, leave);
    for (volatile int round = 0; round < 2; round++)
        if (sigsetjmp(back, 1) == 0) raise(SIGALRM), puts("not reached");
        else puts("back");

    printf("%u ", alarm(50));
    printf("%u ", alarm(0));
    struct itimerval timer = {{2, 0}, {90, 500000}};
    setitimer(ITIMER_VIRTUAL, &timer, NULL), getitimer(ITIMER_VIRTUAL, &timer);
    struct timeval a = {5, 100}, b = {1, 900000}, rest;
    timersub(&a, &b, &rest);
    struct tms spent;
    printf("%ld %ld %ld.%ld %d %d\n", timer.it_interval.tv_sec, timer.it_value.tv_sec, rest.tv_sec, rest.tv_usec, timercmp(&a, &b, <), times(&spent) > 0);
    printf("%d %d %d %d\n", WIFEXITED(768), WEXITSTATUS(768), WIFSIGNALED(11), WIFSIGNALED(0x137f));
    psignal(SIGFPE, "last");
}
