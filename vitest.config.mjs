import * as esbuild from 'esbuild';
import { defineConfig } from 'vitest/config';

/**
 * vitest compiles one file at a time, so the interpreter's loop would look up every opcode of its switch at run time.
 * Bundling inlines them. That file imports only constants, so no state is duplicated.
 */
const inlinedOpcodes = {
  name: 'inlined-opcodes',
  enforce: 'pre',
  async load(id) {
    if (!id.endsWith('/src/machine/interpreter/inner-loop.ts')) return undefined;
    const { outputFiles } = await esbuild.build({ entryPoints: [id], bundle: true, format: 'esm', write: false });
    return outputFiles[0].text;
  },
};

export default defineConfig({
  plugins: [inlinedOpcodes],
  test: {
    include: ['test/**/*.test.{ts,mjs}'],
    // Only a guard against hangs: speed is the benchmark's business.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
  },
});
