// What scripts rely on: every command's JSON has one outline, and its fields are in the manual.
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { fieldsOf, missingFrom } from '../support/manual.js'
import { fresnelfab, plate, scratch } from '../support/packages.js'

function run(line) {
  const folder = scratch()
  writeFileSync(join(folder, 'a.json'), JSON.stringify(plate({ zones: 4, mount: 'none' })))
  const { status, stdout, stderr } = fresnelfab(folder, ...line.split(' '), '--json')
  return { folder, status, stderr, result: JSON.parse(stdout) }
}

test.each([
  ['init printed-measured-feed', 0, 2],
  ['list families', 0, 0],
  ['sweep a.json --vary lens.zones=3,4 --jobs 1', 0, 2],
  ['optimise a.json --vary feed.distance=36mm,38mm --trials 2 --min gain=60dBi --jobs 1', 1, 0, 'limit-not-met'],
  ['tolerance a.json --only --error feed-along=1mm --samples 2 --jobs 1 -o t.csv', 0, 1],
  ['sweep a.json --vary lens.zoneShifts[0]=90mm,99mm --jobs 1', 1, 0, 'no-point'],
  ['check a.json --strict', 1, 0, 'strict'],
  ['sweep a.json', 2, 0, 'wrong-call'],
  ['analyse a.json --method fdtd', 2, 0, 'wrong-call'],
])('%s', (line, wanted, written, code) => {
  const { folder, status, result } = run(line)
  const errors = result.problems.filter(({ severity }) => severity === 'error').map(({ code }) => code)
  expect([status, result.reportVersion, errors]).toEqual([wanted, 1, code ? [code] : []])
  expect(result.files.filter(({ path }) => existsSync(join(folder, path)))).toHaveLength(written)
  const fields = fieldsOf(result).filter((field) => !/^(lens|feed)\./.test(field))
  const pages = ['docs/commands.md', 'docs/design-tools.md', 'docs/report.md']
  expect(pages.reduce((left, page) => missingFrom(page, left), fields)).toEqual([])
})

test('--method stands in for the key, in the filled-in spec too, and --formats adds up', () => {
  const { folder, result } = run('build a.json --method none --formats svg --formats dxf -o out')
  expect(result.performance).toEqual({ method: 'none' })
  expect(result.files.filter(({ part }) => part).map(({ format }) => format)).toEqual(['dxf', 'svg'])
  expect(readFileSync(join(folder, 'out/plate.resolved.yaml'), 'utf8')).toContain('method: none')
})
