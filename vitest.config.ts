import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/global-setup.ts',
    // The default leaves a core idle, which on a small runner is half of them.
    maxWorkers: '100%',
    // Tests start real git, real servers and real databases, often on a busy machine.
    testTimeout: 90_000,
    hookTimeout: 90_000,
  },
});
