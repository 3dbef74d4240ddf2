import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'

/** The tests run the compiled files, so those are brought up to date however Vitest is started. */
export function setup() {
  execFileSync(process.execPath, [fileURLToPath(new URL('../../scripts/ready.js', import.meta.url))], {
    stdio: 'inherit',
  })
}
