// Our own lessons. A browser cannot list the extension's folders, and a finding needs its link before any file is read.

export const BUILT_IN_LESSONS = [
  'pointer-passed-by-value',
  'unset-next',
  'pointer-to-dead-local',
  'sizeof-a-pointer',
  'no-room-for-terminator',
  'list-comes-out-backwards',
  'overwriting-the-only-pointer',
  'reading-next-after-free',
  'node-freed-without-payload',
  'deleting-the-head',
  'child-array-never-allocated',
  'tree-freed-in-wrong-order',
  'vertex-freed-by-two-paths',
  'rehash-drops-chains',
  'shallow-copy-freed-twice',
  'freeing-one-element',
  'pointer-left-behind-by-realloc',
  'flexible-array-without-room',
  'vector-freed-at-its-elements',
  'pointer-arithmetic-scales',
];

export const LESSON_BY_FINDING = new Map([
  ['null-dereference', { id: 'pointer-passed-by-value', title: 'A pointer passed by value' }],
  ['uninitialized-read', { id: 'unset-next', title: 'An unset next' }],
  ['use-after-scope', { id: 'pointer-to-dead-local', title: 'A pointer to a dead local' }],
  ['out-of-bounds', { id: 'sizeof-a-pointer', title: 'The size of a pointer' }],
  ['leak', { id: 'overwriting-the-only-pointer', title: 'Overwriting the only pointer' }],
  ['use-after-free', { id: 'reading-next-after-free', title: 'Reading next after free' }],
  ['double-free', { id: 'shallow-copy-freed-twice', title: 'A shallow copy, freed twice' }],
  ['invalid-free', { id: 'freeing-one-element', title: 'Freeing one element of an array' }],
]);
