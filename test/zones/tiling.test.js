import fc from 'fast-check'
import { expect, test } from 'vitest'
import { distance, nearestPoint, segmentsOf } from '../../src/geometry/contour.ts'
import { areaOf, boxOf, contoursOf } from '../../src/geometry/region.ts'
import { insideTest } from '../../src/geometry/scan.ts'
import { mapOf } from './helpers.js'

const between = (min, max) => fc.integer({ min: 0, max: 1000 }).map((n) => min + ((max - min) * n) / 1000)
const deg = (min, max) => between(min, max).map((value) => `${value} deg`)
const mm = (min, max) => between(min, max).map((value) => `${value} mm`)
const optional = (keys) => fc.record(keys, { requiredKeys: [] })
const merged = (...parts) => fc.tuple(...parts).map((groups) => Object.assign({}, ...groups))
const typed = (type, keys = {}) => fc.record({ type: fc.constant(type), ...keys })

const rule = fc.constantFrom('least-phase-error', 'inscribed', 'circumscribed', 'equal-area', 'alda')
const term = fc.record({ order: fc.integer({ min: 1, max: 9 }), amplitude: between(-0.1, 0.1), phase: deg(0, 360) })
const table = fc
  .array(between(0.7, 1.2), { minLength: 2, maxLength: 9 })
  .map((radii) => radii.map((radius, n) => ({ angle: `${37 * n} deg`, radius })))
const turnable = fc.oneof(
  typed('polygon', { sides: fc.integer({ min: 3, max: 12 }), rule }),
  typed('hex-cut', { rings: fc.constantFrom('all', 'alternate', 'outer') }),
  typed('fractal', { corners: fc.integer({ min: 1, max: 5 }) }),
  typed('star', { points: fc.integer({ min: 3, max: 20 }), ratio: between(0.6, 1) }),
  typed('custom', { terms: fc.array(term, { minLength: 1, maxLength: 3 }) }),
  typed('custom', { table }),
)
const turning = optional({ turn: deg(-360, 360), twist: deg(-5, 5), turns: fc.array(deg(-6, 6), { minLength: 1 }) })
const beam = fc.record({ theta: deg(1, 35), phi: deg(0, 360) })
const focus = optional({
  beam,
  feedOffset: fc.oneof(fc.constant('inline'), fc.record({ x: mm(-50, 50), y: mm(-50, 50) })),
})
const size = merged(
  fc.record({ focalLength: mm(20, 120), referencePhase: fc.oneof(fc.constant('0 deg'), deg(0, 360)) }),
  fc.oneof(
    fc.record({ zones: fc.integer({ min: 1, max: 9 }) }),
    fc.record({ diameter: mm(20, 110) }),
    fc.record({ aperture: typed('rectangle', { width: mm(20, 100), height: mm(20, 100), turn: deg(0, 90) }) }),
  ),
)

/** Each point of the aperture lies in one zone, which is the one that the path there gives; no other point lies in any. */
function expectTiling(map, edgeMm) {
  const regions = map.zones.flatMap((zone) => zone.regions)
  expect(areaOf(regions) / areaOf(map.aperture)).toBeCloseTo(1, 3)
  for (const piece of regions) expect(areaOf([piece])).toBeGreaterThan(0)
  const edges = contoursOf(regions).flatMap(segmentsOf)
  const near = (point, within) => edges.some((edge) => distance(point, nearestPoint(edge, point)) < within)
  const [tests, inAperture] = [map.zones.map((zone) => insideTest(zone.regions)), insideTest(map.aperture)]
  const { minX, minY, maxX, maxY } = boxOf(map.aperture)
  for (let n = 1; n <= 600; n++) {
    const point = {
      x: minX + (maxX - minX) * ((n * 0.754877666) % 1),
      y: minY + (maxY - minY) * ((n * 0.569840291) % 1),
    }
    const holders = map.zones.filter((_, m) => tests[m](point)).map(({ index }) => index)
    if (holders.length !== Number(inAperture(point))) expect(near(point, 0.003), 'a gap or an overlap').toBe(true)
    else if (holders.length === 1 && holders[0] !== Math.ceil(map.stepsAt(point)) + 0) {
      expect(near(point, edgeMm), 'the wrong zone').toBe(true)
    }
  }
}

function holds(lens, numRuns, edgeMm = 0.021) {
  const tiles = (keys, levels) => {
    let map
    try {
      map = mapOf(keys, { levels })
    } catch (error) {
      if (error.problems?.[0].code !== 'zones-cross') throw error
    }
    fc.pre(map !== undefined)
    expectTiling(map, edgeMm)
  }
  fc.assert(fc.property(lens, fc.constantFrom(2, 3, 4), tiles), { seed: 4, numRuns })
}

test('nested zones of any shape and turn tile the aperture', () => {
  holds(merged(size, fc.record({ shape: merged(turnable, turning) })), 100)
})

test('so do those for any feed and beam', () => {
  holds(merged(size, focus, optional({ shape: merged(turnable, turning) })), 60)
})

test('so do those for a point or a ring', () => {
  const ring = fc.record({ distance: mm(30, 200), ringRadius: mm(0, 120) })
  holds(merged(size, fc.record({ image: ring }), optional({ shape: turnable })), 40)
  holds(merged(size, focus, fc.record({ image: mm(30, 200) })), 15)
})

test('so do strips and crossed cells', () => {
  holds(merged(size, fc.record({ shape: typed('strips', { turn: deg(0, 180) }) })), 25)
  const crossed = merged(typed('crossed', { turn: deg(0, 180) }), optional({ narrowest: mm(2, 9) }))
  holds(merged(size, focus, fc.record({ shape: crossed })), 25, 0.51)
})

test('so do the zones of several beams', () => {
  const beams = fc.uniqueArray(beam, { minLength: 2, maxLength: 4, selector: ({ theta }) => theta })
  holds(merged(size, fc.record({ beam: beams })), 6, 0.63)
})
