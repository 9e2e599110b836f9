// The rooms of docs/architecture.md, and what each may import.
const RUNTIME = ['src/lang/', 'src/memory/', 'src/structures/', 'src/library/'];
const ENGINE = [...RUNTIME, 'src/machine/', 'src/findings/', 'src/trace/'];
const EXPLAINING = [...ENGINE, 'src/picture/', 'src/causes/'];
const FEATURES = [...EXPLAINING, 'src/outline/', 'src/edge-cases/', 'src/project/', 'src/lessons/', 'src/debugger/'];
const TYPE_HELPERS = ['src/lang/(types|type-questions).ts', 'src/lang/source.ts', 'src/memory/pointer.ts'];

/** `uses` may be imported freely, `types` only with `import type`. Every room may use `src/text`. */
const ROOMS = {
  'src/text/': { uses: [] },
  'src/lang/': { uses: [] },
  'src/outline/': { uses: ['src/lang/'] },
  'src/memory/': { uses: ['src/lang/types.ts'], types: ['src/lang/', 'src/findings/kinds.ts'] },
  'src/structures/': { uses: ['src/memory/', 'src/lang/(types|type-questions).ts'], types: ['src/lang/'] },
  'src/library/': { uses: ['src/lang/', 'src/memory/'], types: ['src/findings/kinds.ts'] },
  'src/machine/': { uses: RUNTIME, types: ['src/findings/kinds.ts'] },
  'src/findings/': { uses: ['src/lang/', 'src/memory/', 'src/machine/'], types: ['src/trace/'] },
  'src/trace/': { uses: ENGINE },
  'src/picture/': {
    uses: [...TYPE_HELPERS, 'src/lang/walk.ts', 'src/trace/field-names.ts'],
    types: ['src/trace/', 'src/lang/'],
  },
  'src/causes/': { uses: EXPLAINING },
  'src/edge-cases/': { uses: [...EXPLAINING, 'src/outline/'] },
  'src/project/': { uses: ['src/lang/', 'src/outline/', 'src/library/description.ts'] },
  'src/lessons/': { uses: ['src/trace/', 'src/lang/', 'src/outline/', ...TYPE_HELPERS] },
  'src/debugger/': { uses: ['src/trace/', 'src/lang/', 'src/structures/catalogue.ts', ...TYPE_HELPERS] },
  'src/cli/': { uses: FEATURES },
  'src/extension/': { uses: FEATURES },
  'webview/': {
    uses: [
      'src/picture/scene.ts',
      'src/lang/source.ts',
      'src/picture/formats/(outline|html|recording).ts',
      'src/picture/paint/',
      'src/extension/messages.ts',
    ],
    types: [
      'src/picture/',
      'src/trace/',
      'src/extension/lessons/page/messages.ts',
      'src/edge-cases/report.ts',
      'src/extension/edge-cases/messages.ts',
    ],
  },
};

const startingWith = (paths) => paths.map((path) => `^${path}`);

const roomRules = Object.entries(ROOMS).flatMap(([room, { uses, types = [] }]) => [
  {
    name: 'imports-point-up',
    from: { path: `^${room}` },
    to: { path: '^(src|webview|test|scripts)/', pathNot: startingWith([room, 'src/text/', ...uses, ...types]) },
  },
  ...types.map((path) => ({
    name: 'types-only',
    from: { path: `^${room}` },
    to: { path: `^${path}`, pathNot: startingWith([room, ...uses]), dependencyTypesNot: ['type-only'] },
  })),
]);

module.exports = {
  forbidden: [
    ...roomRules,
    {
      // Only the generator's functions call each other, as the grammar's rules do.
      name: 'no-circles-in-the-machine',
      from: { path: '^src/machine/', pathNot: '^src/machine/codegen/' },
      to: { circular: true },
    },
    {
      name: 'only-hosts-use-node',
      from: { pathNot: '^src/(cli|extension)/' },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'no-network-and-no-programs',
      from: {},
      to: { path: '^(node:)?(child_process|dgram|dns|http|http2|https|net|tls)$' },
    },
    {
      name: 'only-the-extension-uses-vscode',
      from: { pathNot: '^src/extension/' },
      to: { path: '^vscode$|/@types/vscode/' },
    },
    {
      name: 'every-import-resolves',
      from: {},
      to: { couldNotResolve: true, pathNot: '^vscode$' },
    },
  ].map((rule) => ({ severity: 'error', ...rule })),
  options: {
    doNotFollow: { path: 'node_modules' },
    tsConfig: { fileName: 'tsconfig.json' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'default', 'types'],
      mainFields: ['module', 'main', 'types'],
    },
  },
};
