// What courses that grew up on Turbo C or Visual C still use, and CS50's own library.
import { NONSTANDARD_HEADER } from '../../lang/environment';

export const classroomHeaders: Record<string, () => string> = {
  'conio.h': () => `
int getch(void), _getch(void), getche(void), _getche(void), kbhit(void), _kbhit(void), putch(int), _putch(int);
enum { BLACK, BLUE, GREEN, CYAN, RED, MAGENTA, BROWN, LIGHTGRAY, DARKGRAY, LIGHTBLUE, LIGHTGREEN, LIGHTCYAN };
enum { LIGHTRED = 12, LIGHTMAGENTA, YELLOW, WHITE, BLINK = 128 };
int cprintf(const char *, ...), cputs(const char *);
void clrscr(void), clreol(void), gotoxy(int, int), textcolor(int), textbackground(int);`,

  'dos.h': () => `
void delay(unsigned), sound(unsigned), nosound(void);`,

  // Macros, so that a program which lacks its own get_int is told so, and is not given this one.
  'cs50.h': () => `
#include <float.h>
#include <limits.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
typedef char *string;
char __get_char(const char *, ...), *__get_string(const char *, ...);
int __get_int(const char *, ...);
long __get_long(const char *, ...);
float __get_float(const char *, ...);
double __get_double(const char *, ...);
#define get_char __get_char
#define get_string __get_string
#define get_int __get_int
#define get_long __get_long
#define get_long_long __get_long
#define get_float __get_float
#define get_double __get_double`,

  'alloc.h': () => '#include <malloc.h>',
  'mem.h': () => '#include <string.h>',
  'process.h': () => '#include <stdlib.h>',
  'io.h': () => '#include <unistd.h>',

  [NONSTANDARD_HEADER]: () => `
#include <stdio.h>
char *gets(char *), *gets_s(char *, size_t);
int scanf_s(const char *, ...), fscanf_s(FILE *, const char *, ...), sscanf_s(const char *, const char *, ...);
int printf_s(const char *, ...), fprintf_s(FILE *, const char *, ...), sprintf_s(char *, size_t, const char *, ...);
int fopen_s(FILE **, const char *, const char *), flushall(void), fpurge(FILE *);
int strcpy_s(char *, size_t, const char *), strcat_s(char *, size_t, const char *);
int strncpy_s(char *, size_t, const char *, size_t);
char *strtok_s(char *, const char *, char **), *_strdup(const char *), *itoa(int, char *, int), *_itoa(int, char *, int);
char *strrev(char *), *strupr(char *), *strlwr(char *), *_strrev(char *), *_strupr(char *), *_strlwr(char *);
int stricmp(const char *, const char *), _stricmp(const char *, const char *), strcmpi(const char *, const char *);
int strnicmp(const char *, const char *, size_t), strncmpi(const char *, const char *, size_t);
int fgetchar(void), fputchar(int);
size_t strlcpy(char *, const char *, size_t), strlcat(char *, const char *, size_t);
void randomize(void);`,
};
