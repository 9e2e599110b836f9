// `npm test -- quick`: the tests of each room that are soon over, and need no gcc, Valgrind or browser.
import { defineConfig } from 'vitest/config';
import all from '../vitest.config.mjs';

export default defineConfig({
  ...all,
  test: {
    ...all.test,
    // Loading the engine once for each file would take longer than these tests do.
    isolate: false,
    maxWorkers: 2,
    include: [
      'corpus',
      'causes/trail',
      'edge-cases/propose',
      'extension/{commands,debugging,panel,program,sketches}/*',
      'extension/worker/{code-values,painter,sources}',
      'lang/{call-statements,encodings,errors,linking,names,recovery,sketches,trimmed-headers,watch}',
      'lessons/{answers,load,manual}',
      'library/{cs50,description}',
      'outline/*',
      'picture/{captions,cells,hints,markers,opening,shapes}',
      'project/*',
      'structures/{bad-input,examples,own-structs,stepping}',
      'trace/{checkpoints,fail-each,findings,hints,inner-bounds,late-losses,moves}',
    ].map((name) => `test/${name}.test.ts`),
  },
});
