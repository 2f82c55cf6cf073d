import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // No test changes a module's state, and loading the modules once saves most of the time.
    isolate: false,
    maxWorkers: 2,
  },
});
