// Every kind of finding, in one table. A new kind is a row here, and the place that detects it.

/** What a fixer mends. src/causes/fixers has one for each. */
export type Mistake =
  | 'allocation-size'
  | 'byte-count'
  | 'missing-terminator'
  | 'off-by-one'
  | 'walk-too-far'
  | 'wrong-operator'
  | 'wrong-order'
  | 'never-set'
  | 'stale-pointer'
  | 'missing-link'
  | 'no-advance'
  | 'result-dropped'
  | 'passed-by-value'
  | 'missing-base-case'
  | 'missing-exit'
  | 'free-too-soon'
  | 'free-twice'
  | 'free-forgotten'
  | 'missing-copy'
  | 'kept-across-realloc'
  | 'syntax';

interface Kind {
  /** What its message starts with. */
  headline?: string;
  /** Whether it ends the run. An unset read does so only if what was read is a pointer. */
  severity: 'error' | 'warning';
  /** The mistakes to try fixes for, the likeliest first. */
  mistakes: readonly Mistake[];
}

const error = (headline: string | undefined, ...mistakes: Mistake[]): Kind => ({
  headline,
  severity: 'error',
  mistakes,
});
const warning = (headline: string | undefined, ...mistakes: Mistake[]): Kind => ({
  headline,
  severity: 'warning',
  mistakes,
});

/** These send a run the wrong way, so they can end in any fault. */
const COURSE = [
  'wrong-operator',
  'result-dropped',
  'passed-by-value',
  'no-advance',
  'off-by-one',
  'walk-too-far',
  'wrong-order',
  'missing-link',
  'missing-exit',
] as const;
const DANGLING = [
  'kept-across-realloc',
  'free-too-soon',
  'missing-copy',
  'wrong-order',
  'stale-pointer',
  'free-twice',
  ...COURSE,
] as const;

export const KINDS = {
  'double-free': error('double free', ...DANGLING),
  'use-after-free': error('use after free', ...DANGLING),
  'invalid-free': error('invalid free', 'missing-copy', 'free-twice', ...COURSE),
  'out-of-bounds': error(
    'out of bounds',
    'allocation-size',
    'byte-count',
    'missing-terminator',
    'missing-base-case',
    ...COURSE,
  ),
  'null-dereference': error('null dereference', 'missing-base-case', 'never-set', ...COURSE),
  'use-after-scope': error('use after scope', 'missing-copy', 'stale-pointer', ...COURSE),
  'uninitialized-read': error('uninitialized read', 'byte-count', 'missing-terminator', 'never-set', ...COURSE),
  'wild-pointer': error('wild pointer', 'byte-count', ...COURSE),
  'read-only-write': error('write to read-only memory', 'missing-copy'),
  'stack-overflow': error('stack overflow', 'missing-base-case', ...COURSE),
  'overlapping-copy': error('overlapping copy', 'byte-count', 'missing-copy'),
  'division-by-zero': error('division by zero', ...COURSE),
  'assertion-failed': error('assertion failed', ...COURSE),
  aborted: error('aborted'),
  'invalid-argument': error('invalid argument'),
  'endless-loop': error('endless loop', ...COURSE),
  leak: warning('memory leak', 'free-forgotten', ...COURSE),
  'file-refused': warning('file refused'),
  'compile-error': error(undefined, 'syntax'),
  'compile-warning': warning(undefined),
  unsupported: error('not supported'),
  limit: error('limit reached'),
} satisfies Record<string, Kind>;

export type FindingKind = keyof typeof KINDS;
