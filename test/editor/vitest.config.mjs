import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/editor/*.ui.ts'],
    // Each scenario has a server, an extension host and a browser of its own.
    fileParallelism: false,
    reporters: ['verbose', 'json'],
    outputFile: '.cache/editor-report.json',
    testTimeout: 300_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000, interval: 100 } },
  },
});
