import fc from 'fast-check'
import { expect, test } from 'vitest'
import { difference, intersection } from '../../src/geometry/booleans.ts'
import { circle, polar } from '../../src/geometry/contour.ts'
import { region } from '../../src/geometry/region.ts'
import { insideTest } from '../../src/geometry/scan.ts'
import { compare, piecesOf } from '../support/gcode-compare.js'
import { commentsOf, machine } from '../support/gcode-machine.js'
import { plate, turned } from '../support/gcode-solids.js'
import { gcodeOf } from '../support/gcode-text.js'

const RUNS = { seed: 3, numRuns: 10, endOnFailure: true }
const between = (low, high) => fc.integer({ min: 100 * low, max: 100 * high }).map((n) => n / 100)
const cutters = fc.constantFrom(1, 2, 3.175, 6)

function expectSafe(solid, span, thickness, slope = 0) {
  const files = gcodeOf(solid, { title: 'any', dialect: 'linuxcnc' })
  const cut = machine(files, 'linuxcnc', { half: 34, cell: 0.31, thickness })
  const found = compare({ solid, span, slope }, cut)
  expect(found.gouge).toBeLessThan(0.005)
  expect(cut.block.rapidsThroughStock).toBe(0)
  // The outline's finishing pass shaves the side of a tab, which is up to 1.7 mm high, whatever the cutter.
  expect(cut.block.deepestBite).toBeLessThanOrEqual(Math.max(1.01, 1.7 / solid.cutterDiameterMm))
  expect(piecesOf(cut.block)).toBe(1)
  return { ...found, head: files.map(({ text }) => commentsOf(text)).join(' ') }
}

test('any turned profile is cut without harm', () => {
  const band = fc.record({
    width: between(0.5, 4),
    top: between(3, 7),
    rise: fc.oneof(fc.constant(0), between(-0.5, 0.5)),
    bottom: between(0, 1),
  })
  const property = (bands, bore, twoFaces, cutterDiameterMm) => {
    let radius = bore
    const lowest = Math.min(...bands.map(({ bottom }) => bottom))
    const rings = bands.map(({ width, top, rise, bottom }) => {
      radius += width
      return { from: radius - width, to: radius, top, end: top + rise * width, bottom: twoFaces ? bottom - lowest : 0 }
    })
    const profile = [
      ...rings.flatMap(({ from, to, bottom }) => [from, bottom, to, bottom]),
      ...rings.toReversed().flatMap(({ from, to, top, end }) => [to, end, from, top]),
    ]
    const span = (x, y) => {
      const r = Math.hypot(x, y)
      const ring = rings.find(({ from, to }) => r >= from && r < to)
      return ring && [ring.bottom, ring.top + ((ring.end - ring.top) * (r - ring.from)) / (ring.to - ring.from)]
    }
    expectSafe(
      turned([profile], { cutterDiameterMm }),
      span,
      Math.max(...rings.flatMap(({ top, end }) => [top, end])),
      0.5,
    )
  }
  const bands = fc.array(band, { minLength: 3, maxLength: 5 })
  fc.assert(fc.property(bands, fc.oneof(fc.constant(0), between(0.3, 5)), fc.boolean(), cutters, property), RUNS)
})

test('any plate of stars and discs is cut without harm', () => {
  const shapes = fc
    .tuple(fc.integer({ min: 2, max: 7 }), between(4, 16), between(0.4, 1), between(-6, 6), between(0, 3))
    .map(([points, radius, waist, x, turn]) => {
      const corner = (_, n) => polar(n % 2 ? waist * radius : radius, turn + (n * Math.PI) / points, { x, y: 1 })
      return [region(points === 2 ? circle(radius, { x, y: -2 }) : Array.from({ length: 2 * points }, corner))]
    })
  const property = (outline, a, b, tops, cutterDiameterMm) => {
    const rest = difference(outline, a)
    const steps = [intersection(outline, a), intersection(rest, b), difference(rest, b)]
      .map((regions, n) => ({ regions, top: tops[n], has: insideTest(regions) }))
      .filter(({ regions }) => regions.length > 0)
    const span = (x, y) => steps.filter(({ has }) => has({ x, y })).map(({ top }) => [0, top])[0]
    const solid = plate(
      outline,
      steps.map(({ top, regions }) => [0, top, ...regions]),
      { cutterDiameterMm },
    )
    const { leftArea, head } = expectSafe(solid, span, Math.max(...steps.map(({ top }) => top)))
    if (leftArea > 0) expect(head).toMatch(/inside corners keep/)
  }
  const tops = fc.tuple(between(2, 7), between(2, 7), between(2, 7))
  fc.assert(fc.property(shapes, shapes, shapes, tops, cutters, property), RUNS)
})
