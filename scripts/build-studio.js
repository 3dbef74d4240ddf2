// Bundles the studio into dist/studio, unless it is newer than all that goes into it.
// The page is one classic script with its worker inside, so it also runs from a file, and needs no network once loaded.
import { copyFileSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

process.chdir(fileURLToPath(new URL('..', import.meta.url)))

const PAGE = 'dist/studio/index.html'
const within = (folder) => [folder, ...readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`)]
const sources = [
  'package.json',
  'scripts/build-studio.js',
  'scripts/portable-maths.js',
  ...within('src'),
  ...within('templates'),
]

function licenceOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'))
  const file = readdirSync(folder).find((own) => /^licen[cs]e/i.test(own))
  return `${name} ${version}\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8').trim() : license}\n`
}

if (!existsSync(PAGE) || sources.some((path) => statSync(path).mtimeMs > statSync(PAGE).mtimeMs)) {
  const { build } = await import('vite')
  const { portableMaths } = await import('./portable-maths.js')
  const bundled = new Set()
  const listPackages = () => ({
    name: 'list-packages',
    moduleParsed({ id }) {
      const [folder] = /^[^\0]*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(id.replaceAll('\\', '/')) ?? []
      if (folder) bundled.add(folder)
    },
  })
  await build({
    configFile: false,
    publicDir: false,
    logLevel: 'error',
    plugins: [listPackages()],
    worker: { format: 'iife', plugins: () => [portableMaths(), listPackages()] },
    build: {
      outDir: 'dist/studio',
      target: 'es2023',
      cssCodeSplit: false,
      modulePreload: false,
      reportCompressedSize: false,
      rolldownOptions: {
        input: 'src/studio/main.ts',
        output: { format: 'iife', entryFileNames: 'studio.js', assetFileNames: 'studio[extname]' },
      },
    },
  })
  const licences = ['.', ...[...bundled].sort()].map(licenceOf)
  writeFileSync('dist/studio/licences.txt', licences.join(`\n${'-'.repeat(80)}\n\n`))
  copyFileSync('src/studio/index.html', PAGE)
}
