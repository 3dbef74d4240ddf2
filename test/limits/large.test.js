// The short cuts that large designs take must give what the plain way gives.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { approachOf, narrowsOf } from '../../src/geometry/clearance.ts'
import { circle, moved, rectangle, segmentsOf } from '../../src/geometry/contour.ts'
import { joined } from '../../src/geometry/joined.ts'
import { annulus, areaOf } from '../../src/geometry/region.ts'
import { check } from '../../src/index.ts'
import { errorsOf, plate } from '../support/packages.js'

test('of many rings, those that touch become one', () => {
  const rings = Array.from({ length: 300 }, (_, n) => annulus(n + 1, n + (n % 100 === 0 ? 2 : 1.5)))
  const pieces = joined(rings)
  expect(pieces).toHaveLength(297)
  expect(areaOf(pieces)).toBeCloseTo(areaOf(rings), 3)
})

test('the search for narrow places misses no pair of edges', () => {
  const shape = fc.tuple(fc.boolean(), fc.integer({ min: 20, max: 99 }), fc.nat(628))
  const shapes = fc.array(shape, { minLength: 25, maxLength: 25 })
  // No gap between these shapes is just this, where rounding would decide.
  const limitMm = 0.4003
  fc.assert(
    fc.property(shapes, (drawn) => {
      const contours = drawn.map(([round, size, turn], n) =>
        moved(round ? circle(size / 200) : rectangle(size / 110, 0.3), { x: n % 5, y: Math.floor(n / 5) }, turn / 100),
      )
      const edges = contours.flatMap((contour, n) => segmentsOf(contour).map((edge) => ({ edge, n })))
      const near = edges.flatMap((a) =>
        edges.filter((b) => a.n < b.n && approachOf(a.edge, b.edge).distanceMm < limitMm),
      )
      expect(narrowsOf(contours, limitMm, (a, b) => a !== b)).toHaveLength(near.length)
    }),
    { seed: 1, numRuns: 10 },
  )
})

test('an array of 64 × 64 passes its checks, and says that one connector cannot feed it', () => {
  const array = { lattice: 'rectangular', rows: 64, columns: 64, pitch: '40 mm' }
  const codes = check(plate({ zones: 2, focalLength: '12.5 mm' }, { array, feed: 'patch' })).map(({ code }) => code)
  expect(codes).toContain('too-many-to-route')
  expect(codes).not.toContain('copper-too-narrow')
})

test.each([
  [
    'process-too-coarse',
    plate({ zones: 2 }, { array: { lattice: 'hexagonal', rings: 2, pitch: '25 um', overlap: 'cells' } }),
  ],
  ['out-of-range', plate({ etchCompensation: '35 mm' })],
  ['too-thin', plate({ type: 'dielectric-rings', carrier: { thickness: '0.1 um' } })],
])('a slip of a unit is %s', (code, spec) => expect(errorsOf(() => check(spec))).toMatchObject([{ code }]))
