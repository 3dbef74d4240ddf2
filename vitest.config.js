import { defineConfig } from 'vitest/config'

const patient = { testTimeout: 180_000, hookTimeout: 180_000 }

export default defineConfig({
  test: {
    projects: [
      { test: { ...patient, name: 'unit', include: ['test/**/*.test.js'], exclude: ['test/interop/**'] } },
      { test: { ...patient, name: 'interop', include: ['test/interop/**/*.test.js'] } },
    ],
  },
})
