// From a finding to the lesson on its cause. One symptom has many causes, and a lesson on another would mislead.
import type { FindingKind, Mistake } from '../../findings/kinds';
import type { Finding, ShownFinding } from '../messages';

interface Link {
  id: string;
  /** Known here, since a finding needs its link before any file is read. */
  title: string;
  mistakes: Mistake[];
  kind?: FindingKind;
  /** Where the mistake has forms that the lesson does not teach. `fix` is the best one's title and reason. */
  isTaught?(fix: string, finding: Finding): boolean;
}

export const LINKS: Link[] = [
  { id: 'pointer-passed-by-value', title: 'A pointer passed by value', mistakes: ['passed-by-value'] },
  {
    id: 'unset-next',
    title: 'An unset next',
    mistakes: ['never-set'],
    kind: 'uninitialized-read',
    isTaught: (fix) => /->\w+ to NULL/.test(fix),
  },
  {
    id: 'pointer-to-dead-local',
    title: 'A pointer to a dead local',
    mistakes: ['missing-copy'],
    kind: 'use-after-scope',
  },
  {
    id: 'sizeof-a-pointer',
    title: 'The size of a pointer',
    mistakes: ['allocation-size'],
    isTaught: (fix) => fix.includes('size of a pointer'),
  },
  {
    id: 'no-room-for-terminator',
    title: 'No room for the terminator',
    mistakes: ['allocation-size'],
    isTaught: (fix) => fix.includes("'\\0'"),
  },
  {
    id: 'reading-next-after-free',
    title: 'Reading next after free',
    mistakes: ['free-too-soon'],
    kind: 'use-after-free',
    isTaught: (fix, finding) => fix.startsWith('save ') && !isInRecursion(finding),
  },
  {
    id: 'tree-freed-in-wrong-order',
    title: 'Freeing a tree in the wrong order',
    mistakes: ['free-too-soon'],
    kind: 'use-after-free',
    isTaught: (fix, finding) => fix.startsWith('move free(') && isInRecursion(finding),
  },
  {
    id: 'node-freed-without-payload',
    title: 'Freeing a node but not its payload',
    mistakes: ['free-forgotten'],
    kind: 'leak',
    isTaught: (_, { message }) => /frees the block that held the last pointer to [^;]*(string|array)/.test(message),
  },
  {
    id: 'shallow-copy-freed-twice',
    title: 'A shallow copy, freed twice',
    mistakes: ['missing-copy'],
    kind: 'double-free',
  },
  {
    id: 'pointer-left-behind-by-realloc',
    title: 'A pointer left behind by realloc',
    mistakes: ['kept-across-realloc', 'stale-pointer'],
    isTaught: (fix, { mistake }) => mistake === 'kept-across-realloc' || fix.includes('realloc'),
  },
];

export function lessonFor(finding: Finding): ShownFinding['lesson'] {
  const { mistake, fixes } = finding;
  const fix = fixes.length > 0 ? `${fixes[0].title}: ${fixes[0].reason}` : '';
  const link = LINKS.find(
    ({ mistakes, kind = finding.kind, isTaught }) =>
      mistake && mistakes.includes(mistake) && kind === finding.kind && (isTaught?.(fix, finding) ?? true),
  );
  return link && { id: link.id, title: link.title };
}

/** Whether the faulting line calls its own function. */
function isInRecursion({ sourceLine, stack }: Finding): boolean {
  return stack.length > 0 && sourceLine.includes(`${stack[0].function}(`);
}
