import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.js'],
    globalSetup: 'test/support/announce.js',
    // A limit against hangs only; no test measures time.
    testTimeout: process.env.MKPP_CASES ? 0 : 300_000,
    hookTimeout: 600_000,
    maxConcurrency: 3,
  },
});
