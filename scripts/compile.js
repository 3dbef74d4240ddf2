// Compiles the files of src that have changed since their copies in dist, one by one and without checking types.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname } from 'node:path'

const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .map((name) => name.replaceAll('\\', '/'))
    .filter((name) => name.endsWith(ending) && !name.startsWith('studio/'))
    .map((name) => name.slice(0, -ending.length))

/** Says whether anything changed. */
export async function compile() {
  mkdirSync('dist', { recursive: true })
  const sources = filesIn('src', '.ts').filter((name) => !name.endsWith('.d'))
  const timeOf = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0
  const settings = Math.max(timeOf('tsconfig.json'), timeOf('scripts/portable-maths.js'))
  const stale = sources.filter((name) => Math.max(settings, timeOf(`src/${name}.ts`)) > timeOf(`dist/${name}.js`))
  for (const name of filesIn('dist', '.js')) {
    if (existsSync(`src/${name.split('/')[0]}`) && !sources.includes(name)) rmSync(`dist/${name}.js`)
  }
  if (stale.length === 0) return false
  const ts = createRequire(import.meta.url)('typescript')
  const { withPortableMaths } = await import('./portable-maths.js')
  const { options } = ts.convertCompilerOptionsFromJson(
    JSON.parse(readFileSync('tsconfig.json', 'utf8')).compilerOptions,
    '.',
  )
  const compilerOptions = { ...options, module: ts.ModuleKind.ESNext }
  for (const name of stale) {
    const { outputText } = ts.transpileModule(withPortableMaths(readFileSync(`src/${name}.ts`, 'utf8'), `${name}.ts`), {
      compilerOptions,
      fileName: `${name}.ts`,
    })
    mkdirSync(dirname(`dist/${name}.js`), { recursive: true })
    writeFileSync(`dist/${name}.js`, outputText)
  }
  return true
}
