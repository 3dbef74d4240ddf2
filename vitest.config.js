import { defineConfig } from 'vitest/config'
import { portableMaths } from './scripts/portable-maths.js'

const patient = { testTimeout: 180_000, hookTimeout: 180_000 }

export default defineConfig({
  test: {
    projects: [
      {
        plugins: [portableMaths()],
        test: { ...patient, name: 'unit', include: ['test/**/*.test.js'], exclude: ['test/interop/**'] },
      },
      { plugins: [portableMaths()], test: { ...patient, name: 'interop', include: ['test/interop/**/*.test.js'] } },
    ],
  },
})
