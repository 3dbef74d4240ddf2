// Runs each benchmark here in a process of its own. `npm run bench -- NAME…` runs only those.
import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

const folder = new URL('.', import.meta.url)
const names = readdirSync(folder).flatMap((file) =>
  file.endsWith('.js') && file !== 'index.js' ? [file.slice(0, -3)] : [],
)
const asked = process.argv.slice(2)
if (asked.some((name) => !names.includes(name))) {
  console.error(`The benchmarks are ${names.join(', ')}.`)
  process.exit(2)
}
for (const name of asked.length > 0 ? asked : names) {
  console.log(`\n${name}`)
  if (spawnSync(process.execPath, [fileURLToPath(new URL(`${name}.js`, folder))], { stdio: 'inherit' }).status !== 0)
    process.exitCode = 1
}
