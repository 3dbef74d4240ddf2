// Installs what is missing and compiles what has changed, so that every npm script works on a fresh clone.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { compile } from './compile.js'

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

if ((await compile()) || !existsSync('dist/command/LICENSES.txt')) {
  for (const step of ['schema', 'bundle']) run(process.execPath, [`scripts/${step}.js`])
}

// Only a package for others needs the declarations, which take far longer.
if (process.argv.includes('--types'))
  run(process.execPath, ['node_modules/typescript/bin/tsc', '--noCheck', '--emitDeclarationOnly'])
