import { describe, expect, test } from 'vitest'
import { difference } from '../../src/geometry/booleans.ts'
import { lengthOf, pointAlong, segmentsOf } from '../../src/geometry/contour.ts'
import { annulus, areaOf, boxOf, reachOf } from '../../src/geometry/region.ts'
import { mapOf } from './helpers.js'

const plate = { focalLength: '37.5 mm', zones: 10 }
const edgesOf = (map) => map.zones.map(({ regions }) => segmentsOf(regions[0].outer))
const problemOf = (lens) => {
  try {
    mapOf(lens)
  } catch (error) {
    return error.problems[0]
  }
}
const along = (edges) => edges.flatMap((edge) => [0, 0.2, 0.5, 0.8].map((t) => pointAlong(edge, t)))

describe('polygons', () => {
  test.each([
    ['equal-area', 1],
    ['inscribed', 0.637],
    ['circumscribed', 1.273],
    ['least-phase-error', 1.087],
  ])('a square by the rule %s has the area in Table 2.4', (rule, ratio) => {
    const map = mapOf({ ...plate, shape: { type: 'square', rule } })
    expect(areaOf(map.aperture) / (Math.PI * map.radiiMm[9] ** 2)).toBeCloseTo(ratio, 3)
  })

  test("Alda's rule leaves less area between polygon and circle than any other", () => {
    const mismatch = (rule) => {
      const { aperture, radiiMm } = mapOf({ ...plate, shape: { type: 'polygon', sides: 3, rule } })
      const disc = [annulus(0, radiiMm[9])]
      return areaOf(difference(aperture, disc)) + areaOf(difference(disc, aperture))
    }
    for (const rule of ['equal-area', 'inscribed', 'least-phase-error'])
      expect(mismatch('alda')).toBeLessThan(mismatch(rule))
  })

  test('a hexagon has flats facing ±x at r·cos 15°', () => {
    const map = mapOf({ ...plate, shape: 'hexagon' })
    expect(boxOf(map.aperture).maxX).toBeCloseTo(79.0569 * 0.965926, 3)
    expect(edgesOf(map).map((edges) => edges.length)).toEqual(Array(10).fill(6))
  })
})

describe('boundaries that would cross', () => {
  const twisted = (twist) => ({ ...plate, shape: { type: 'hexagon', twist: `${twist} deg` } })
  // A corner of the inner hexagon meets a side of the outer one.
  const limit = 30 - (Math.acos(Math.cos(Math.PI / 6) * Math.sqrt(6250 / 5400)) * 180) / Math.PI

  test('are named, with the largest twist that works', () => {
    const { message, remedy, path } = problemOf(twisted(9))
    expect(message).toBe('The edges of zones 9 and 10 cross.')
    expect(path).toEqual(['lens', 'shape', 'twist'])
    const most = Number(/([\d.]+) deg/.exec(remedy)[1])
    expect(most).toBeLessThan(limit)
    expect(most).toBeGreaterThan(limit - 0.1)
    expect(problemOf(twisted(most))).toBeUndefined()
  })

  test('give the largest turn between two zones', () => {
    const turns = [...Array(9).fill('0 deg'), '-25 deg']
    expect(problemOf({ ...plate, shape: { type: 'hexagon', turns } }).remedy).toMatch(
      /zones 9 and 10 that works is 8\.6/,
    )
  })

  test('give the shallowest hex cut that works', () => {
    const { remedy } = problemOf({ ...plate, shape: { type: 'hex-cut', apothem: 0.9 } })
    expect(remedy).toMatch(/apothem to 0\.93 or more/)
  })
})

test.each([
  ['all', [2, 4, 6, 8, 10]],
  ['alternate', [2, 6, 10]],
  ['outer', [10]],
])('hex-cut rings, %s, are six lines and six arcs', (rings, cut) => {
  const kinds = edgesOf(mapOf({ ...plate, shape: { type: 'hex-cut', rings } })).map((edges) =>
    edges.map(({ kind }) => kind).join(),
  )
  expect(kinds).toEqual(kinds.map((_, n) => (cut.includes(n + 1) ? Array(6).fill('line,arc').join() : 'arc,arc')))
})

test('a fractal square tends to the circle', () => {
  const map = mapOf({ ...plate, shape: { type: 'fractal', corners: 40 } })
  expect(map.aperture[0].outer.length).toBe(4 * 81)
  expect(areaOf(map.aperture) / (Math.PI * 6250)).toBeCloseTo(1, 3)
})

test('a Fourier boundary is drawn within λ/500 in tangent arcs', () => {
  const map = mapOf({ ...plate, shape: { type: 'custom', terms: [{ order: 5, amplitude: 0.05, phase: '30 deg' }] } })
  const edges = edgesOf(map)[0]
  for (const { x, y } of along(edges)) {
    expect(Math.abs(Math.hypot(x, y) - 20 - Math.cos(5 * Math.atan2(y, x) - Math.PI / 6))).toBeLessThan(0.021)
  }
  const heading = (edge, t) => {
    const [a, b] = [pointAlong(edge, t - 1e-6), pointAlong(edge, t + 1e-6)]
    return Math.atan2(b.y - a.y, b.x - a.x)
  }
  for (const [n, edge] of edges.entries()) {
    expect(Math.abs(Math.sin(heading(edge, 0) - heading(edges.at(n - 1), 1)))).toBeLessThan(1e-3)
  }
  expect(edges.length).toBeLessThanOrEqual(80)
})

describe('foci', () => {
  const expectSteps = (map, pathOf) => {
    for (const [n, edges] of edgesOf(map).entries()) {
      for (const point of along(edges)) expect(Math.abs(pathOf(point) - 5 * (n + 1))).toBeLessThan(0.03)
    }
  }

  test('the ellipses of an inline feed are half waves apart, in a few arcs each', () => {
    const map = mapOf({ ...plate, beam: { theta: '30 deg', phi: '90 deg' }, feedOffset: 'inline' })
    const drop = 37.5 * Math.tan(Math.PI / 6)
    expect(map.focus.feed.y).toBeCloseTo(-drop, 9)
    expectSteps(map, ({ x, y }) => Math.hypot(x, y + drop, 37.5) - y / 2 - Math.hypot(drop, 37.5))
    expect(edgesOf(map)[9].length).toBeLessThanOrEqual(32)
  })

  test('so are the circles from point to point', () => {
    const map = mapOf({ ...plate, image: '100 mm' })
    expect(map.round).toBe(true)
    expectSteps(map, ({ x, y }) => Math.hypot(x, y, 37.5) + Math.hypot(x, y, 100) - 137.5)
  })

  test('and those for a ring', () => {
    const map = mapOf({ ...plate, image: { distance: '100 mm', ringRadius: '20 mm' } })
    expectSteps(
      map,
      ({ x, y }) => Math.hypot(x, y, 37.5) + Math.hypot(Math.hypot(x, y) - 20, 100) - Math.hypot(20, 137.5),
    )
  })

  test('an offset feed has true circles about it, cut at the rim', () => {
    const map = mapOf({ focalLength: '37.5 mm', diameter: '100 mm', feedOffset: { x: '-60 mm' } })
    expect(reachOf(map.aperture)).toBeCloseTo(50, 9)
    for (const edges of edgesOf(map)) expect(edges.length).toBeLessThanOrEqual(6)
  })
})

test('the metal of a crossed array is one piece, whichever zones are metal', () => {
  for (const [joined, index] of [
    ['even', 2],
    ['odd', 1],
  ]) {
    const { zones } = mapOf({ ...plate, shape: 'crossed' }, { joined })
    expect(zones[index - 1].regions.length).toBe(1)
  }
})

test('the order of a crossed array rises to keep its cells wide', () => {
  const { radiiMm } = mapOf({ ...plate, zones: 40, shape: { type: 'crossed', narrowest: '6 mm' } })
  const halfWaves = radiiMm.slice(0, -1).map((x) => Number(((Math.hypot(x, 37.5) - 37.5) / 5).toFixed(9)))
  expect(halfWaves.slice(0, 9)).toEqual([1, 2, 3, 4, 5, 6, 9, 12, 15])
})

test('an aperture is filled to its edge', () => {
  const points = [
    ['-30 mm', '-20 mm'],
    ['50 mm', '-20 mm'],
    ['-30 mm', '40 mm'],
  ]
  const map = mapOf({ focalLength: '37.5 mm', aperture: { type: 'polygon', points } })
  expect(areaOf(map.zones.flatMap(({ regions }) => regions))).toBeCloseTo(2400, 1)
  expect(segmentsOf(map.aperture[0].outer).map(lengthOf).sort()).toEqual([100, 60, 80])
})

test.each([
  [
    'aperture-not-simple',
    {
      zones: undefined,
      aperture: {
        type: 'polygon',
        points: [
          [0, 0],
          ['9 mm', '9 mm'],
          ['9 mm', 0],
          [0, '5 mm'],
        ],
      },
    },
  ],
  ['shape-with-beams', { shape: 'square', beam: ['10 deg', '-10 deg'] }],
  ['beam-repeated', { beam: ['-10 deg', { theta: '10 deg', phi: '180 deg' }] }],
  ['beam-along-strips', { shape: 'strips', beam: { theta: '10 deg', phi: '90 deg' } }],
  ['ring-off-axis', { beam: '5 deg', image: { distance: '1 m', ringRadius: '5 mm' } }],
  ['boundary-too-deep', { shape: { type: 'custom', terms: [2, 4].map((order) => ({ order, amplitude: -0.6 })) } }],
  ['too-many-zones', { feedOffset: { x: '50 m' } }],
  ['too-many-zones', { zones: 500, shape: 'crossed' }],
])('refuses with %s', (code, keys) => {
  expect(problemOf({ ...plate, ...keys }).code).toBe(code)
})
