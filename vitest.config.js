import { dirname, relative, resolve, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'
import { portableMaths } from './scripts/portable-maths.js'

const root = dirname(fileURLToPath(import.meta.url))

/** These replace modules, so they run on the source and share nothing with the others. */
const MOCKED = ['test/cli/writing.test.js', 'test/moment/antennas.test.js']

/** Node runs the compiled files several times faster than Vitest runs the source. The page is not among them. */
const compiled = {
  name: 'compiled',
  enforce: 'pre',
  resolveId(id, importer) {
    if (!importer || !id.startsWith('.') || !id.endsWith('.ts')) return null
    const [top, layer, ...rest] = relative(root, resolve(dirname(importer), id)).split(sep)
    return top === 'src' && layer !== 'studio' ? resolve(root, 'dist', layer, ...rest).replace(/ts$/, 'js') : null
  },
}

const project = (name, plugins, test) => ({
  plugins: [...plugins, portableMaths()],
  test: {
    name,
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: '100%',
    server: { deps: { external: [/\/dist\//] } },
    ...test,
  },
})

export default defineConfig({
  test: {
    globalSetup: 'test/support/compile-first.js',
    projects: [
      project('unit', [compiled], {
        include: ['test/**/*.test.js'],
        exclude: ['test/interop/**', ...MOCKED],
        isolate: false,
      }),
      project('mocked', [], { include: MOCKED }),
      project('interop', [compiled], { include: ['test/interop/**/*.test.js'] }),
    ],
  },
})
