import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { LongFirst } from './test/support/long-first.js';
import { SkipReporter } from './test/support/skip-reporter.js';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/run-folder.ts',
    reporters: ['default', new SkipReporter()],
    sequence: { sequencer: LongFirst },
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // No test changes a module's state, and loading the modules once saves most of the time.
    isolate: false,
    maxWorkers: Math.max(2, Math.min(4, availableParallelism())),
  },
});
