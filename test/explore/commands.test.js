import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { COMMAND, fresnelfab, scratch } from '../support/packages.js'

const SPEC = 'frequency: 30 GHz # mine\nlens: { type: printed, focalLength: 40 mm, zones: 2 }\n'

function folderWithSpec() {
  const folder = scratch()
  writeFileSync(join(folder, 'a.yaml'), SPEC)
  const run = (line) => fresnelfab(folder, ...line.split(' '))
  return { folder, run, read: (path) => readFileSync(join(folder, path), 'utf8') }
}

test('shards gather into the sweep that one core gives, and text is never a formula', () => {
  const { run, read } = folderWithSpec()
  const sweep = 'sweep a.yaml --vary lens.zones=2,3 --vary lens.centre=open,=1+1'
  expect(run(`${sweep} --jobs 1 -o whole`).status).toBe(0)
  for (const part of [1, 2]) run(`${sweep} --jobs ${part} --shard ${part}/2 -o parts`)
  expect(run(`${sweep} -o parts`).stdout).toContain('Took 4 points from an earlier run')
  for (const name of ['sweep.csv', 'sweep.svg']) expect(read(`parts/${name}`)).toBe(read(`whole/${name}`))
  expect(read('whole/sweep.csv').split('\n')[2]).toMatch(/^2,2,'=1\+1,,.*Unknown value/)
})

test('an interrupted sweep resumes, unless the spec has changed', async () => {
  const { folder, run, read } = folderWithSpec()
  const sweep = 'sweep a.yaml --vary feed.distance=35mm..45mm:16 --jobs 1 -o out'
  const child = spawn(process.execPath, [COMMAND, ...sweep.split(' ')], { cwd: folder, stdio: 'ignore' })
  const ended = once(child, 'exit')
  while (child.exitCode === null && !existsSync(join(folder, 'out/points.jsonl'))) await sleep(2)
  child.kill('SIGINT')
  expect((await ended)[0]).toBe(130)
  expect(readdirSync(join(folder, 'out'))).toEqual(['points.jsonl'])
  writeFileSync(join(folder, 'out/points.jsonl'), '\n{"key":"half a li', { flag: 'a' })
  expect(run(sweep).stdout).toMatch(/Took \d+ points? from/)
  expect(read('out/sweep.csv').trim().split('\n')).toHaveLength(17)
  writeFileSync(join(folder, 'a.yaml'), SPEC.replace('zones: 2', 'zones: 3'))
  expect(run(sweep.replace(':16', ':2')).stdout).not.toContain('Took')
})

test('optimise gives one answer on any count of cores, and replaces no spec unasked', () => {
  const { run, read } = folderWithSpec()
  const optimise = 'optimise a.yaml --vary feed.distance=30mm..50mm --trials 8 --json'
  const one = run(`${optimise} --jobs 1`)
  expect(read('a-optimised.yaml')).toContain(`distance: ${JSON.parse(one.stdout).best.values['feed.distance']}`)
  expect(read('a-optimised.yaml')).toContain('# mine')
  expect(run(`${optimise} --jobs 2 --force`).stdout).toBe(one.stdout)
  expect(run(`${optimise} -o a.yaml`).status).toBe(2)
  expect(read('a.yaml')).toBe(SPEC)
})

test('a limit that cannot be kept fails, and nothing is written', () => {
  const { folder, run } = folderWithSpec()
  const { status, stderr } = run('optimise a.yaml --vary lens.zones=2..3 --min gain=40dBi --jobs 1')
  expect([status, readdirSync(folder)]).toEqual([1, ['a.yaml']])
  expect(stderr).toContain('gain ≥ 40 dBi')
})

test('tolerance follows its seed and not the count of cores', () => {
  const { run } = folderWithSpec()
  const study = (flags) =>
    JSON.parse(run(`tolerance a.yaml --only --error feed-across=1mm --samples 4 --json ${flags}`).stdout)
  const one = study('--jobs 1')
  expect(study('--jobs 2')).toEqual(one)
  expect(study('--jobs 1 --seed 2').spread).not.toEqual(one.spread)
})

test('a suggested spec builds, and an edited one is not replaced', () => {
  const { folder, run, read } = folderWithSpec()
  const suggest = 'suggest --frequency 30GHz --gain 18dBi --process pcb --jobs 1 --json -o out'
  const [{ file }] = JSON.parse(run(suggest).stdout).suggestions
  expect(JSON.parse(run(`build ${file} --strict --json --formats gerber`).stdout).performance.gainDbi).toBeGreaterThan(
    18,
  )
  writeFileSync(join(folder, file), SPEC)
  expect([run(suggest).status, read(file)]).toEqual([2, SPEC])
})

test.each([
  ['sweep a.yaml --vary lens.refrencePhase=0deg,9deg', 'Did you mean "referencePhase"'],
  ['sweep a.yaml --vary lens.zones=2,3 --shard 3/2', '--shard'],
  ['optimise a.yaml --vary feed.distance=30..50', 'has no unit'],
  ['tolerance a.yaml --error alignment=1mm', 'no alignment error'],
  ['suggest --frequency 24 --gain 28dBi', '--frequency'],
])('%s is a wrong call', (line, words) => {
  const { folder, run } = folderWithSpec()
  const { status, stderr } = run(line)
  expect([status, readdirSync(folder)]).toEqual([2, ['a.yaml']])
  expect(stderr).toContain(words)
})
