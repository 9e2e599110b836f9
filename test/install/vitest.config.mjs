import { defineConfig } from 'vitest/config';

// Apart from the other tests, because these ask the package registry.
export default defineConfig({
  test: { include: ['test/install/*.install.ts'], reporters: ['verbose'], testTimeout: 600_000 },
});
