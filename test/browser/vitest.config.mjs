import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/browser/*.test.mjs'],
    globalSetup: ['test/browser/start-shop.mjs'],
    // The files share one shop and its rate limits.
    maxWorkers: 1,
    testTimeout: 300_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 15_000 } },
  },
})
