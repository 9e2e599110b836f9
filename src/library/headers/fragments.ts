// Pieces that several headers share. Repeating a typedef is legal C11, and cheaper than an include.

export const SIZE_T_AND_NULL = `
typedef unsigned long size_t;
#undef NULL
#define NULL ((void *)0)`;

export const SEEK_ORIGINS = `
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2`;

export const SYSTEM_TYPES = `
typedef unsigned long size_t, ulong, u_long, u_int64_t, dev_t, ino_t, nlink_t;
typedef long ssize_t, off_t, time_t, clock_t, int64_t, suseconds_t, blksize_t, blkcnt_t;
typedef unsigned int uint, u_int, u_int32_t, mode_t, uid_t, gid_t;
typedef int pid_t, int32_t;
typedef unsigned short ushort, u_short, u_int16_t;
typedef short int16_t;
typedef unsigned char u_char, u_int8_t;
typedef signed char int8_t;
typedef char *caddr_t;`;

export const ENVIRON = `
char ***__environ(void);
#define environ (*__environ())`;

export const TIMESPEC = `
#ifndef __HAS_TIMESPEC
#define __HAS_TIMESPEC
struct timespec { long tv_sec, tv_nsec; };
#endif`;

export function defines(values: Record<string, string | number>): string {
  return Object.entries(values)
    .map(([name, value]) => `#define ${name} ${value}`)
    .join('\n');
}

/** Macros for names that count up. */
export function numbered(names: string, first = 0, prefix = ''): string {
  return names
    .split(' ')
    .map((name, index) => `#define ${prefix}${name} ${first + index}`)
    .join('\n');
}
