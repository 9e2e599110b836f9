// Our own lessons. A browser cannot list the extension's folders.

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
