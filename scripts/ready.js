// Installs what is missing and compiles what has changed, so that every npm script works on a fresh clone.
import { spawnSync } from 'node:child_process'
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

process.chdir(fileURLToPath(new URL('..', import.meta.url)))

// Output goes to standard error, since `npm pack` is read for the name that it prints.
function run(command, args, options = {}) {
  const { status } = spawnSync(command, args, { stdio: ['ignore', 2, 2], ...options })
  if (status !== 0) process.exit(status ?? 1)
}

const { dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'))
if (Object.keys({ ...dependencies, ...devDependencies }).some((name) => !existsSync(`node_modules/${name}`))) {
  const flags = ['--include=dev', '--global=false', '--ignore-scripts', '--no-audit', '--no-fund']
  run('npm', ['install', '--prefix', '.', ...flags], { shell: process.platform === 'win32' })
}

run(process.execPath, ['scripts/build-kernels.js'])

const STAMP = 'dist/.built'
const sources = ['tsconfig.json', 'src', ...readdirSync('src', { recursive: true }).map((name) => `src/${name}`)]
if (!existsSync(STAMP) || sources.some((path) => statSync(path).mtimeMs > statSync(STAMP).mtimeMs)) {
  rmSync('dist', { recursive: true, force: true })
  run(process.execPath, ['node_modules/typescript/bin/tsc', '--noCheck'])
  chmodSync('dist/cli/main.js', 0o755)
  run(process.execPath, ['scripts/schema.js'])
  writeFileSync(STAMP, '')
}
