import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/package/*.test.mjs'],
    globalSetup: ['./test/support/with-scratch.mjs'],
    testTimeout: 300_000,
    hookTimeout: 600_000,
  },
})
