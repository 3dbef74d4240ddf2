import ClipperLib from 'clipper-lib'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { difference, intersection, offset, union } from '../../src/geometry/booleans.ts'
import { circle, moved, rectangle, segmentsOf } from '../../src/geometry/contour.ts'
import { flatten } from '../../src/geometry/flatten.ts'
import { annulus, areaOf, asAnnulus, boxOf, contoursOf, reachOf, region } from '../../src/geometry/region.ts'
import { insideTest } from '../../src/geometry/scan.ts'

const disc = (radius, x = 0, y = 0) => region(circle(radius, { x, y }))
const kinds = (contour) => segmentsOf(contour).map(({ kind }) => kind)
const real = (min, max) => fc.integer({ min: min * 1000, max: max * 1000 }).map((n) => n / 1000)

describe('regions', () => {
  test('an annulus has its closed-form area, box and reach', () => {
    const ring = [annulus(3, 5, { x: 3, y: 4 })]
    expect(areaOf(ring)).toBeCloseTo(Math.PI * 16, 10)
    expect(Object.values(boxOf(ring)).map((value) => Math.round(value * 1e9) / 1e9)).toEqual([-2, -1, 8, 9])
    expect(reachOf(ring)).toBeCloseTo(10, 10)
  })

  test('the inside test agrees with the distance from the centre', () => {
    const inside = insideTest([region(moved(circle(5), { x: 0, y: 0 }, 0.3), circle(3))])
    fc.assert(
      fc.property(real(-6, 6), real(-6, 6), (x, y) => {
        const r = Math.hypot(x, y)
        fc.pre(Math.abs(r - 3) > 1e-6 && Math.abs(r - 5) > 1e-6)
        expect(inside({ x, y })).toBe(r > 3 && r < 5)
      }),
      { seed: 1, numRuns: 500 },
    )
  })
})

describe('booleans', () => {
  test('two discs meet in a lens of two arcs, with the closed-form area', () => {
    const [lens] = intersection([disc(10)], [disc(10, 12)])
    expect(kinds(lens.outer)).toEqual(['arc', 'arc'])
    expect(areaOf([lens])).toBeCloseTo(200 * Math.acos(0.6) - 96, 3)
  })

  test('a circle cut by a square is four lines and four arcs', () => {
    const [cut] = intersection([disc(10)], [region(rectangle(18, 18))])
    expect(kinds(cut.outer).sort().join(' ')).toBe('arc arc arc arc line line line line')
  })

  test('rings that share an edge join into one exact ring', () => {
    const joined = union([annulus(2, 5), annulus(5, 7)])
    expect(joined.map(asAnnulus)).toEqual([{ centre: { x: 0, y: 0 }, innerRadius: 2, outerRadius: 7 }])
  })

  test('an offset keeps circles exact, and rounds or mitres corners', () => {
    expect(asAnnulus(offset([annulus(20, 30)], 0.5)[0])).toMatchObject({ innerRadius: 19.5, outerRadius: 30.5 })
    const square = [region(rectangle(10, 10))]
    expect(offset(square, 1)[0].outer).toHaveLength(8)
    expect(areaOf(offset(square, 1))).toBeCloseTo(140 + Math.PI, 2)
    expect(areaOf(offset(square, 1, 'sharp'))).toBeCloseTo(144, 6)
    expect(offset(square, -6)).toEqual([])
  })

  test('areas agree with clipper-lib, in few segments', () => {
    const rings = fc.array(
      fc.tuple(real(1, 10), real(0.2, 5), real(-9, 9), real(-9, 9)).map(([r, w, x, y]) => annulus(r, r + w, { x, y })),
      { minLength: 1, maxLength: 3 },
    )
    const paths = (regions) =>
      contoursOf(regions).map((c) => flatten(c, 1e-4).map(({ x, y }) => ({ X: x * 1e6, Y: y * 1e6 })))
    fc.assert(
      fc.property(rings, rings, (a, b) => {
        const peer = new ClipperLib.Clipper()
        peer.AddPaths(paths(a), ClipperLib.PolyType.ptSubject, true)
        peer.AddPaths(paths(b), ClipperLib.PolyType.ptClip, true)
        const theirs = []
        const { pftNonZero } = ClipperLib.PolyFillType
        peer.Execute(ClipperLib.ClipType.ctDifference, theirs, pftNonZero, pftNonZero)
        const ours = difference(a, b)
        expect(Math.abs(areaOf(ours) - ClipperLib.JS.AreaOfPolygons(theirs) / 1e12)).toBeLessThan(0.03)
        expect(contoursOf(ours).flat().length).toBeLessThan(150)
      }),
      { seed: 2, numRuns: 40 },
    )
  })
})
