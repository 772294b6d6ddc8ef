import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

/** `npm run test:quick` leaves these out, and runs the rest on the oldest and the newest GNU make. */
const slow = [
  'test/{package,hints}.test.js',
  'test/editors/!(grammar).test.js',
  'test/cli/{input,manners}.test.js',
  'test/property/!(syntax).test.js',
  'test/real-make/{shells,formats,windows}.test.js',
  'test/real-make/pragmas/{multiline,heredoc}.test.js',
];

export default defineConfig({
  test: {
    include: ['test/**/*.test.js'],
    exclude: process.env.MKPP_QUICK ? slow : [],
    globalSetup: ['test/support/announce.js', 'test/support/shims.js'],
    // No test changes a module, so a worker loads the compiler once for all its files.
    isolate: false,
    // By default one core is left idle, which on two cores is half the machine.
    maxWorkers: availableParallelism(),
    // A limit against hangs only; no test measures time.
    testTimeout: process.env.MKPP_CASES ? 0 : 300_000,
    hookTimeout: 600_000,
    maxConcurrency: 3,
  },
});
