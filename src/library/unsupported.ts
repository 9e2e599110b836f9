/** Each area that is not supported, with its headers and functions. A name that ends in `*` is a prefix. */
const AREAS: Record<string, string> = {
  threads:
    'pthread.h threads.h semaphore.h sched.h omp.h stdatomic.h pthread_* thrd_* mtx_* omp_* sem_init sem_open sem_timedwait',
  sockets: `sys/socket.h netinet/* arpa/* net/* netdb.h ifaddrs.h winsock.h winsock2.h ws2tcpip.h Ws2tcpip.h sys/epoll.h
    sys/sendfile.h socket getaddrinfo gethostbyname setsockopt accept4 sendmsg recvmsg getservbyname herror hstrerror inet_*`,
  processes: `spawn.h sys/wait.h sys/ipc.h sys/shm.h sys/msg.h sys/sem.h sys/prctl.h sys/ptrace.h mqueue.h mpi.h fork vfork
    execl execlp execle execv execvp execve wait waitpid pipe mkfifo popen pclose posix_spawn* pipe2 waitid
    execvpe getpgid tcsetpgrp tcgetpgrp setuid seteuid setgid getpriority setpriority sched_*`,
  'signals from outside the program':
    'sigsuspend sigwait sigtimedwait siginterrupt pause pselect ppoll ualarm timer_create timer_settime ucontext.h',
  folders:
    'dirent.h direct.h dir.h sys/dir.h ftw.h glob.h opendir readdir chdir getcwd realpath fchdir dirfd fdopendir openat fstatat unlinkat',
  graphics: 'graphics.h GL/* GLUT/* GLFW/* SDL.h SDL/* SDL2/* raylib.h allegro.h allegro5/* gtk/* X11/* initgraph',
  'full-screen terminal programs': 'curses.h ncurses.h term.h termcap.h readline/* editline/* initscr',
  'the Windows API': 'windows.h Windows.h tchar.h crtdbg.h Sleep Beep GetStdHandle SetConsole*',
  'complex numbers': 'complex.h',
  'control of floating-point rounding': 'fenv.h',
  'regular expressions': 'regex.h regcomp',
  'the BSD and System V containers': 'sys/tree.h search.h',
  'processor intrinsics': 'immintrin.h x86intrin.h xmmintrin.h emmintrin.h intrin.h',
  'reading wide strings': 'wscanf fwscanf swscanf fgetws',
  'C++': 'iostream iostream.h fstream fstream.h sstream iomanip cstdio cstdlib cstring cmath bits/stdc++.h',
  'this part of the system library': `execinfo.h syslog.h pwd.h grp.h dlfcn.h iconv.h langinfo.h libintl.h fnmatch.h mcheck.h
    utime.h sys/* bits/* asm/* linux/* getpass mbrtowc wcstol wcstod wcstok fputws
    ecvt fcvt quick_exit at_quick_exit mallinfo mallinfo2 malloc_stats syscall readlink symlink chown fchown fdatasync flock lockf
    getentropy getloadavg mlock munlock mremap posix_fadvise posix_madvise clock_nanosleep cfsetispeed cfsetospeed`,
};

export function unsupportedFeature(name: string): string | undefined {
  const matches = (pattern: string): boolean =>
    pattern.endsWith('*') ? name.startsWith(pattern.slice(0, -1)) : name === pattern;
  return Object.keys(AREAS).find((area) => AREAS[area].split(/\s+/).some(matches));
}
