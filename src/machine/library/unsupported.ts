/** Each area that is not supported, with its headers and functions. A name that ends in `*` is a prefix. */
const AREAS: Record<string, string> = {
  threads: 'pthread.h threads.h semaphore.h sched.h omp.h stdatomic.h pthread_* thrd_* mtx_* omp_* sem_init sem_open',
  sockets: `sys/socket.h sys/un.h netinet/* arpa/* netdb.h winsock.h winsock2.h ws2tcpip.h Ws2tcpip.h sys/select.h poll.h sys/epoll.h
    socket getaddrinfo gethostbyname setsockopt`,
  processes: `spawn.h sys/ipc.h sys/shm.h sys/msg.h sys/sem.h mpi.h fork vfork execl execlp execle execv execvp execve
    wait waitpid pipe mkfifo popen pclose kill getppid`,
  'signals from outside the program': 'sigprocmask sigaddset sigfillset sigsuspend alarm setitimer',
  folders: 'dirent.h direct.h dir.h ftw.h glob.h opendir readdir mkdir rmdir chdir getcwd',
  graphics: 'graphics.h GL/* GLUT/* GLFW/* SDL.h SDL/* SDL2/* raylib.h allegro.h allegro5/* gtk/* X11/* initgraph',
  'full-screen terminal programs': 'curses.h ncurses.h sys/ioctl.h readline/* initscr ioctl',
  'the Windows API': 'windows.h Windows.h tchar.h crtdbg.h Sleep Beep GetStdHandle SetConsole*',
  'complex numbers': 'complex.h',
  'control of floating-point rounding': 'fenv.h',
  'regular expressions': 'regex.h regcomp',
  'the BSD and System V containers': 'sys/queue.h sys/tree.h search.h',
  'processor intrinsics': 'immintrin.h x86intrin.h xmmintrin.h emmintrin.h intrin.h',
  'reading wide strings': 'wscanf fwscanf swscanf fgetws',
  'streams in memory': 'fmemopen open_memstream',
  'this part of the system library': `libgen.h error.h execinfo.h endian.h byteswap.h syslog.h pwd.h grp.h dlfcn.h iconv.h
    langinfo.h libintl.h fnmatch.h mcheck.h sys/times.h sys/utsname.h sys/uio.h sys/random.h sys/sysinfo.h linux/*
    strptime asctime_r ctime_r tzset strerror_r strsignal strverscmp memmem memrchr putenv realpath getpass ftruncate
    pread pwrite lstat chmod umask fcntl getuid mblen mbtowc wctomb mbrtowc wcstol wcstod wcstok fputws
    ecvt fcvt quick_exit at_quick_exit mallinfo mallinfo2 malloc_stats getrlimit setrlimit sincos remquo`,
  'C++': 'iostream iostream.h fstream fstream.h sstream iomanip cstdio cstdlib cstring cmath bits/stdc++.h',
};

export function unsupportedFeature(name: string): string | undefined {
  const matches = (pattern: string): boolean =>
    pattern.endsWith('*') ? name.startsWith(pattern.slice(0, -1)) : name === pattern;
  return Object.keys(AREAS).find((area) => AREAS[area].split(/\s+/).some(matches));
}
