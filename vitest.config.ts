import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/global-setup.ts',
    // Tests start real git, real servers and real databases, often on a busy machine.
    testTimeout: 90_000,
    hookTimeout: 90_000,
  },
});
