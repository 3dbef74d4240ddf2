// Each design is past one limit, and is tried in a child whose heap could not hold it.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { LIMITS } from '../../src/spec/limits.ts'
import { COMMAND, plate, ROOT, scratch } from '../support/packages.js'

const capped = (args, options) =>
  spawnSync(process.execPath, ['--max-old-space-size=128', ...args], { encoding: 'utf8', timeout: 150_000, ...options })

const lens = (type, keys, rest) => ({ frequency: '30 GHz', lens: { type, ...keys }, ...rest })
const sized = (type, diameter, keys, rest) => lens(type, { focalRatio: 0.5, diameter, ...keys }, rest)
const switched = (cells, keys) => lens('reconfigurable', { focalRatio: 0.5, cells, ...keys })
const array = (side, keys) => ({
  array: { lattice: 'rectangular', rows: side, columns: side, pitch: '40 mm', ...keys },
})
const sweep = { from: '-60 deg', to: '60 deg' }
const fed = (table) => [plate({}, { feed: { type: 'pattern', file: 'a.csv' } }), table]

// The spec is given as data, or as text that is repeated so many times. So is a table.
const PAST = [
  ['specBytes', ['#', LIMITS.specBytes + 1], '2 MB'],
  ['specTokens', ['- 1\n', 400_000]],
  ['nesting', ['[', 1_000_000]],
  ['keysInGroup', ['a: 1\n', 300_000]],
  ['aliases', ['- *a\n', 300_000]],
  ['tableBytes', fed(['1', LIMITS.tableBytes + 1]), '5 MB'],
  ['tableRows', fed(['1,2\n', 1_000_000])],
  ['tableColumns', fed(['1,', 1000])],
  ['zones', sized('printed', '100 m')],
  ['zones', sized('grooved', '10 m', { levels: 64 })],
  ['zones', plate({ zones: undefined, diameter: '5 m', zoneScale: 0.2 })],
  ['zones', switched({ preset: 'reference-phase', diameter: '10 m' })],
  ['chords', plate({ zones: 1200, beam: '20 deg' })],
  ['chords', lens('sheet', { focalRatio: 1, zones: 2000, spokes: 4 })],
  [
    'chordVisits',
    plate({ zones: undefined, aperture: { type: 'rectangle', width: '1 m', height: '1 m' }, zoneScale: 0.2 }),
  ],
  ['crossedCells', plate({ zones: 1500, shape: 'crossed' })],
  ['beamSamples', sized('printed', '5 m', { beam: ['10 deg', '-10 deg'] }), '1249.1 mm'],
  ['holes', sized('perforated', '1 m', { holes: { pitch: '0.01 mm' } })],
  ['holes', sized('perforated', '50 mm', { holes: { pitch: '0.5 mm' } }, array(64))],
  ['holesInStack', sized('perforated', '2 m', { sheets: 32 })],
  ['reflectarrayElements', sized('reflectarray', '3 m')],
  ['thickWavelengths', sized('refractive', '100 m')],
  ['guides', sized('waveguide-plate', '5 m')],
  ['latticeNodes', lens('luneburg', { diameter: '2 m', construction: 'lattice' }, { process: 'sla' })],
  ['elements', plate({}, array(4000))],
  ['zonesInElement', plate({ zones: 2000 }, array(2, { pitch: '10 m' }))],
  ['arrayEdges', plate({ zones: 100 }, array(64, { pitch: '1 m' }))],
  ['overlapDepth', plate({}, array(64, { pitch: '1 mm' }))],
  ['switchedCells', switched({ preset: 'light', pitch: '1 um' })],
  ['codebookBeams', switched('shutters', { beams: { ...sweep, step: '0.01 deg' } })],
  ['codebookEntries', switched({ preset: 'phase-shifters', count: 20_000 }, { beams: { ...sweep, step: '1 deg' } })],
  ['films', switched({ preset: 'light', source: 'film' }, { beams: { ...sweep, step: '1 deg' } })],
  ['frequencyPoints', plate({}, { analysis: { frequencyPoints: 1e9 } })],
]

const CHILD = `
import { readFileSync } from 'node:fs'
import { check } from '${pathToFileURL(join(ROOT, 'dist/index.js'))}'
for (const given of JSON.parse(readFileSync(0))) {
  const [spec, table] = given[0]?.lens ? given : [given]
  const repeated = ([text, count]) => text.repeat(count)
  try {
    check(spec.lens ? spec : repeated(spec), { readFile: () => Buffer.from(repeated(table)) })
    console.log('{}')
  } catch ({ problems }) {
    console.log(JSON.stringify(problems[0]))
  }
}`

test('a design past a limit is refused with the limit and a remedy', () => {
  const input = JSON.stringify(PAST.map(([, spec]) => spec))
  const { stdout, stderr } = capped(['--input-type=module', '-e', CHILD], { input })
  expect(stderr).toBe('')
  const found = stdout.trim().split('\n').map(JSON.parse)
  for (const [n, [key, , figure = String(LIMITS[key])]] of PAST.entries()) {
    const { message, remedy } = found[n]
    expect.soft(`${message} ${remedy}`.replaceAll(',', ''), key).toContain(figure)
    expect.soft(remedy, key).toBeTruthy()
  }
})

function run(spec, command, ...flags) {
  const cwd = scratch()
  writeFileSync(join(cwd, 'a.json'), JSON.stringify(spec))
  const { status, stderr } = capped([COMMAND, command, 'a.json', '--out', 'out', ...flags], { cwd })
  return { status, stderr, wrote: existsSync(join(cwd, 'out')) }
}

test.each([
  ['sweep', '--vary', 'lens.focalRatio=1..2:1e18'],
  ['sweep', '--vary', 'lens.zoneShifts[0..199]=0mm..1mm:1000'],
  ['sweep', '--vary', 'lens.zones=1..2000', '--vary', 'lens.focalRatio=1..2:2000'],
  ['optimise', '--vary', 'lens.zones=2..9', '--trials', '100001'],
  ['tolerance', '--samples', '100001'],
])('%s %s %s is refused', (...call) => {
  expect(run(plate(), ...call)).toEqual({ status: 2, stderr: expect.stringMatching(/100,?000/), wrote: false })
})

test('an analysis that is too large is left out under auto, and refused if it is named', () => {
  const build = (method) =>
    run(plate({ focalLength: '20 m', zones: 60 }, { analysis: { method } }), 'build', '--formats', 'dxf')
  expect(build('auto')).toEqual({ status: 0, stderr: expect.stringContaining('No budget is given'), wrote: true })
  expect(build('full-wave')).toEqual({ status: 2, stderr: expect.stringContaining('1,500,000'), wrote: false })
})

test('the manual states the limits, each in its turn, and no others', () => {
  const cells = readFileSync(join(ROOT, 'docs/limits.md'), 'utf8').match(/(?<=^\|.*\| ).*(?= \|$)/gm)
  // What follows a colon, "as in" or "which is" is an example.
  const stated = cells.flatMap((cell) => cell.split(/:|as in|which is/)[0].match(/\d[\d,]*\d|\d/g) ?? [])
  expect(stated.map((text) => Number(text.replaceAll(',', '')))).toEqual(Object.values(LIMITS))
})
