// Times whole commands with GNU time, from Debian's package `time`.
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const fromRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url))
export const FRESNELFAB = [process.execPath, fromRoot('dist/command/main.js')]

export const scratch = mkdtempSync(join(tmpdir(), 'fresnelfab-bench-'))
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))

/** The quickest of several runs, or nothing if the program is not installed. */
export function timed(command, runs = 5) {
  const results = []
  while (results.length < runs) {
    const { status, stderr, error } = spawnSync('time', ['-f', '%e %U %S %M', ...command], {
      cwd: scratch,
      encoding: 'utf8',
    })
    if (error) throw new Error('The benchmarks need GNU time: apt-get install time')
    if (status === 127) return undefined
    if (status !== 0) throw new Error(`${command.join(' ')} failed:\n${stderr}`)
    const [wall, user, system, kilobytes] = stderr.trim().split('\n').at(-1).split(' ').map(Number)
    results.push({
      'wall, s': wall,
      'CPU, s': Number((user + system).toFixed(2)),
      'peak, MB': Math.round(kilobytes / 1024),
    })
  }
  return results.sort((a, b) => a['wall, s'] - b['wall, s'])[0]
}

export const ratio = (a, b) => Number((a['wall, s'] / b['wall, s']).toFixed(1))
