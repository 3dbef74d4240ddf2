import { expect, test } from 'vitest'
import { build, check } from '../../src/index.ts'
import { plate, textEnding, UNANALYSED } from '../support/packages.js'

const sheet = (lens, rest) => plate({ type: 'sheet', ...lens }, { ...UNANALYSED, ...rest })
const problemsOf = (...keys) => check(sheet(...keys))

test('rings with no spokes fall apart, and the check counts the pieces', () => {
  const [problem] = problemsOf({})
  expect(problem).toMatchObject({ code: 'metal-not-held', path: ['lens', 'spokes'] })
  expect(problem.message).toContain('5 pieces')
})

test.each([
  { spokes: 3 },
  { spokes: 4, centre: 'metal' },
  { spokes: 6, shape: 'hexagon', referencePhase: '60 deg' },
  { shape: 'strips' },
  { shape: 'crossed' },
  { shape: 'crossed', centre: 'metal' },
])('%j is one piece that a laser can cut', (lens) => {
  expect(problemsOf(lens)).toEqual([])
})

test('spokes too thin for a water jet are flagged', () => {
  const problems = problemsOf({ spokes: { width: '1 mm' } }, { process: 'waterjet' })
  expect(problems.map(({ code }) => code)).toEqual(['copper-too-narrow'])
})

test('spokes cross the open rings, and leave the centre clear', async () => {
  const { report } = await build(sheet({ spokes: { count: 4, width: '1 mm' } }), { formats: ['svg'] })
  const { radii } = report.zones
  const crossedMm = [2, 4, 6, 8].reduce((sum, n) => sum + radii[n] - radii[n - 1], 0)
  expect(report.lens.pieces).toBe(1)
  expect(report.lens.spokeAreaMm2).toBeCloseTo(4 * crossedMm, 1)
})

test('the second DXF lies half a kerf into the waste', async () => {
  const spec = sheet({ spokes: 4 }, { name: 'cut', process: { preset: 'laser', kerf: '0.4 mm' } })
  const built = await build(spec, { formats: ['dxf'] })
  const circlesIn = (ending) =>
    [...textEnding(built, ending).matchAll(/^CIRCLE\n[\s\S]*?\n *8\n(\w+)\n[\s\S]*?\n *40\n(.*)/gm)].map(
      ([, layer, radius]) => `${layer} ${Number(radius).toFixed(2)}`,
    )
  expect(circlesIn('cut.dxf')).toEqual(['CUTOUTS 20.00', ...Array(4).fill('HOLES 1.60'), 'OUTLINE 87.06'])
  expect(circlesIn('cut-kerf.dxf')).toEqual(['CUTOUTS 19.80', ...Array(4).fill('HOLES 1.40'), 'OUTLINE 87.26'])
})
