import { defineConfig } from 'vitest/config'
import { portableMaths } from './scripts/portable-maths.js'

/** These replace modules, so they cannot share loaded ones as the others do. */
const MOCKED = ['test/cli/writing.test.js', 'test/moment/antennas.test.js']

const project = (name, test) => ({
  plugins: [portableMaths()],
  test: { name, testTimeout: 180_000, hookTimeout: 180_000, maxWorkers: '100%', ...test },
})

export default defineConfig({
  test: {
    projects: [
      project('unit', { include: ['test/**/*.test.js'], exclude: ['test/interop/**', ...MOCKED], isolate: false }),
      project('mocked', { include: MOCKED }),
      project('interop', { include: ['test/interop/**/*.test.js'] }),
    ],
  },
})
