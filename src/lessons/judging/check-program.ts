// The program that a check runs: the attempt, then the lesson's checks, as one C file. So the checks see the attempt's
// own structs and static functions, and its `main` is never called.
import { LESSON_FILES } from '../lesson';

export const ATTEMPT_FILE = 'program.c';
export const ENTRY_FILE = 'run-checks.c';
export const EXPECT_FILE = 'expect.h';

const EXPECT_HEADER = String.raw`// What a check can expect. These functions do nothing themselves:
// Pointerscope looks at memory whenever one of them is called.
#include <stddef.h>

static void expecting_true(int holds, const char *claim) { return; }
static void expecting_int(const char *text, long actual, long wanted) { return; }
static void expecting_string(const char *text, const char *actual, const char *wanted) { return; }
static void expecting_block_size(const char *text, const void *actual, long wanted) { return; }
static void expecting_list(const char *text, const char *fields, const char *wanted) { return; }
static void expecting_tree(const char *text, const char *fields, const char *wanted) { return; }
static void expecting_output(const char *wanted) { return; }

#define expect(condition, claim) expecting_true(!!(condition), claim)
#define expect_int(actual, wanted) expecting_int(#actual, actual, wanted)
#define expect_string(actual, wanted) expecting_string(#actual, actual, wanted)
#define expect_block_size(pointer, wanted) expecting_block_size(#pointer, pointer, wanted)
#define expect_output(wanted) expecting_output(wanted)

// The variable gives the pointer's type. sizeof makes the compiler refuse a field that is not there.
#define expect_list(head, value, next, wanted) \
    do { \
        __typeof__(&*(head)) checked = (head); \
        (void)sizeof(checked->next->value), expecting_list(#head, #value " " #next, wanted); \
    } while (0)
#define expect_tree(root, value, left, right, wanted) \
    do { \
        __typeof__(&*(root)) checked = (root); \
        (void)sizeof(checked->left->right->value), expecting_tree(#root, #value " " #left " " #right, wanted); \
    } while (0)
`;

/** A macro of the attempt's by one of these names could turn a check off. */
const GUARDED = /\b(?:check_\w+|expect\w*|checked|if|else|for|while|do|return|sizeof|void|int|long|NDEBUG)\b/g;

/** The files that stand beside the attempt, by name. */
export function checkProgramFiles(checksSource: string): Record<string, string> {
  const guarded = new Set(`${EXPECT_HEADER} ${checksSource} NDEBUG`.match(GUARDED));
  const entry = [
    `#include "${ATTEMPT_FILE}"`,
    ...[...guarded].map((name) => `#undef ${name}`),
    `#include "${EXPECT_FILE}"`,
    `#include "${LESSON_FILES.checks}"`,
    '',
  ];
  return { [ENTRY_FILE]: entry.join('\n'), [EXPECT_FILE]: EXPECT_HEADER, [LESSON_FILES.checks]: checksSource };
}
