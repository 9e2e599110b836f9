// The functions that are C, most of them because they call back into the program. They use only natives with reserved
// names, because a program may define its own `malloc` or `memcpy`.
import { PROCESS_ID } from './process/process';

// A top-down merge sort, which gives glibc's order and its sequence of comparisons. It sorts pointers to the elements
// and moves the elements once at the end, so the comparison function always sees the program's own array.
function sortSource(name: string, hasContext: boolean): string {
  const [parameter, argument] = hasContext ? [', void *context', ', context'] : ['', ''];
  return `
typedef int (*Compare)(const void *, const void *${parameter});
char **__sort_begin(void *, unsigned long, unsigned long);
void __sort_end(void *, unsigned long, unsigned long, char **);

static void merge_sort(char **items, char **spare, unsigned long count, Compare compare${parameter}) {
  char **middle = items + count / 2, **end = items + count;
  if (count > 3) merge_sort(items, spare, count / 2, compare${argument});
  if (count > 2) merge_sort(middle, spare, count - count / 2, compare${argument});
  char **left = items, **right = middle, **merged = spare;
  while (left != middle && right != end) *merged++ = compare(*left, *right${argument}) <= 0 ? *left++ : *right++;
  while (left != middle) *merged++ = *left++;
  while (spare != merged) *items++ = *spare++;
}

void ${name}(void *base, unsigned long count, unsigned long size, Compare compare${parameter}) {
  if (count < 2) return;
  char **items = __sort_begin(base, count, size);
  merge_sort(items, items + count, count, compare${argument});
  __sort_end(base, count, size, items);
}
`;
}

const BSEARCH = `
void *bsearch(const void *key, const void *base, unsigned long count, unsigned long size,
              int (*compare)(const void *, const void *)) {
  unsigned long low = 0, high = count;
  while (low < high) {
    unsigned long middle = (low + high) / 2;
    char *element = (char *)base + middle * size;
    int order = compare(key, element);
    if (order == 0) return element;
    if (order < 0) high = middle;
    else low = middle + 1;
  }
  return 0;
}
`;

// The machine calls `__run_exit_handlers` if it is linked, and only what something mentions is linked.
const ATEXIT = `
typedef void (*Handler)(void);
void __push_exit_handler(Handler);
Handler __pop_exit_handler(void);

void __run_exit_handlers(void) {
  for (Handler handler; (handler = __pop_exit_handler());) handler();
}

int atexit(Handler handler) {
  Handler linked = __run_exit_handlers;
  __push_exit_handler(handler);
  return 0;
}
`;

/** `definition` is a function that may let signals through, and so ends by calling `deliver`. */
const signalling = (definition: string): string => `
#include <signal.h>
typedef void (*Handler)(int, siginfo_t *, void *);
int __take_signal(Handler *), __send_signal(int), __change_signal_mask(int, const sigset_t *, sigset_t *);
void __leave_handler(void), __signal_other_process(void);

static int deliver(int result) {
  Handler handler;
  for (int number; (number = __take_signal(&handler)); __leave_handler()) {
    siginfo_t details = {.si_signo = number, .si_pid = ${PROCESS_ID}};
    handler(number, &details, 0);
  }
  return result;
}

${definition}`;

const RAISE = 'int raise(int number) { return deliver(__send_signal(number)); }';
const KILL = `int kill(pid_t process, int number) {
  if (process != ${PROCESS_ID}) __signal_other_process();
  return deliver(__send_signal(number));
}`;
const SIGPROCMASK = `int sigprocmask(int how, const sigset_t *set, sigset_t *old) {
  return deliver(__change_signal_mask(how, set, old));
}`;

// In the C locale every other text is empty, and every number is CHAR_MAX, for "not known".
const LOCALECONV = `
#include <locale.h>

struct lconv *localeconv(void) {
  static struct lconv conventions = {".", ${'"", '.repeat(9)}${'127, '.repeat(14)}};
  return &conventions;
}
`;

export const sources: ReadonlyMap<string, string> = new Map([
  ['qsort', sortSource('qsort', false)],
  ['qsort_r', sortSource('qsort_r', true)],
  ['bsearch', BSEARCH],
  ['atexit', ATEXIT],
  ['raise', signalling(RAISE)],
  ['kill', signalling(KILL)],
  ['sigprocmask', signalling(SIGPROCMASK)],
  ['localeconv', LOCALECONV],
]);
