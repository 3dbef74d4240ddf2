// A sweep and a suggestion, against one build of the same lens, all through the command. CPU time counts every thread.
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { availableParallelism, tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url))
const SPEC = pathOf('../templates/printed.yaml')
const REPORTER = `process.on('exit', () => require('node:worker_threads').isMainThread && console.error('cpu', JSON.stringify(process.cpuUsage())))`

const folder = mkdtempSync(join(tmpdir(), 'fresnelfab-bench-'))
writeFileSync(join(folder, 'cpu.cjs'), REPORTER)

function timed(...args) {
  const start = performance.now()
  const line = ['--require', './cpu.cjs', pathOf('../dist/command/main.js'), ...args]
  const { status, stderr } = spawnSync(process.execPath, line, { cwd: folder, encoding: 'utf8' })
  if (status !== 0) throw new Error(stderr)
  const { user, system } = JSON.parse(/^cpu (.*)$/m.exec(stderr)[1])
  return { cpu: (user + system) / 1e6, wall: (performance.now() - start) / 1000 }
}

try {
  const build = [0, 1, 2].map(() => timed('build', SPEC)).sort((a, b) => a.cpu - b.cpu)[0]
  const suggest = (...limits) => timed('suggest', '--frequency', '24GHz', '--gain', '28dBi', ...limits)
  const runs = {
    'build, the quickest of three': build,
    'sweep of 100 points': timed('sweep', SPEC, '--vary', 'lens.referencePhase=0deg..180deg:100'),
    'suggest 28 dBi at 24 GHz': suggest(),
    'the same, 60 mm deep, by fdm': suggest('--max-depth', '60mm', '--process', 'fdm'),
  }
  console.log(
    `On ${availableParallelism()} cores\n\n| Run | CPU s | Wall s | Builds, by CPU |\n| --- | --- | --- | --- |`,
  )
  for (const [name, { cpu, wall }] of Object.entries(runs))
    console.log(`| ${name} | ${cpu.toFixed(1)} | ${wall.toFixed(1)} | ${(cpu / build.cpu).toFixed(1)} |`)
} finally {
  rmSync(folder, { recursive: true, force: true })
}
