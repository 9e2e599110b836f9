// Pieces that several headers share. Repeating a typedef is legal C11, and cheaper than an include.

export const SIZE_T_AND_NULL = `
typedef unsigned long size_t;
#undef NULL
#define NULL ((void *)0)`;

export const SEEK_ORIGINS = `
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2`;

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
