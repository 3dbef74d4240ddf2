// Times whole commands with GNU time, from Debian's package `time`.
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const fromRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url))
export const FRESNELFAB = [process.execPath, fromRoot('dist/command/main.js')]

/** A script of bench/jobs, which has a process to itself so that its memory is its own. It prints its figures as JSON. */
export const job = (name, ...args) => [process.execPath, fromRoot(`bench/jobs/${name}.js`), ...args.map(String)]

export const scratch = mkdtempSync(join(tmpdir(), 'fresnelfab-bench-'))
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))

const [TIMED_OUT, NOT_FOUND] = [124, 127]

function once(command, limitSeconds) {
  const line = ['-f', '%e %U %S %M', 'timeout', String(limitSeconds), ...command]
  const { status, stdout, stderr, error } = spawnSync('time', line, {
    cwd: scratch,
    encoding: 'utf8',
    maxBuffer: Infinity,
  })
  if (error) throw new Error('The benchmarks need GNU time: apt-get install time')
  if (status === NOT_FOUND) return { outcome: 'not installed' }
  const [wall, user, system, kilobytes] = stderr.trim().split('\n').at(-1).split(' ').map(Number)
  const figures = { 'wall, s': wall, 'CPU, s': shown(user + system), 'peak, MB': Math.round(kilobytes / 1024) }
  if (status === TIMED_OUT) return { ...figures, outcome: 'timed out' }
  if (status !== 0) return { ...figures, outcome: 'failed', stderr }
  return command[1]?.includes('bench/jobs') ? { ...figures, ...JSON.parse(stdout) } : figures
}

const quickest = (results) => results.sort((a, b) => a['wall, s'] - b['wall, s'])[0]

/** The quickest of several runs of our own program, which must succeed. */
export function timed(command, runs = 5) {
  const results = Array.from({ length: runs }, () => once(command, 0))
  const broken = results.find(({ outcome }) => outcome)
  if (broken) throw new Error(`${command.join(' ')} ${broken.outcome}:\n${broken.stderr}`)
  return quickest(results)
}

/** The same for another program, which may be missing, fail or time out. PEER_SECONDS replaces the limit. */
export function timedPeer(command, limitSeconds, runs = 1) {
  const results = []
  while (results.length < runs) {
    const { stderr, ...result } = once(command, process.env.PEER_SECONDS ?? limitSeconds)
    if (stderr) console.error(stderr.split('\n').find((line) => /error/i.test(line)) ?? stderr)
    if (result.outcome) return result
    results.push(result)
  }
  return quickest(results)
}

export const shown = (value) => Number(value.toPrecision(3))

/** Prints the rows, each with its ratio to `base` in one column. One that timed out took more than that. */
export function table(rows, title, base, column = 'wall, s') {
  const ratioOf = (row) => {
    if (row.outcome === 'timed out') return `over ${shown(row['wall, s'] / base[column])}`
    return row.outcome ? '' : shown(row[column] / base[column])
  }
  console.table(
    Object.fromEntries(Object.entries(rows).map(([name, row]) => [name, { ...row, [title]: ratioOf(row) }])),
  )
}
