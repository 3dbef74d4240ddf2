// Generators for property tests. Those of solids give a function that makes one, so that a failure prints briefly.
import fc from 'fast-check'
import { intersection, union } from '../../src/geometry/booleans.ts'
import { distance, nearestPoint, ORIGIN, polar, rectangle, segmentsOf } from '../../src/geometry/contour.ts'
import { annulus, region } from '../../src/geometry/region.ts'
import { insideTest } from '../../src/geometry/scan.ts'
import { boltCircle, chequerboard, overlapping, perforated, polygon, zoned } from './solids.js'

export const between = (least, most) => fc.noBias(fc.nat(1000)).map((n) => least + ((most - least) * n) / 1000)

const maker = (make) => (design) => Object.assign(() => make(design), { toString: () => JSON.stringify(design) })

/** Round figures make zones touch one another and the edge; others make them nearly touch. */
export const lensArrays = fc
  .record({
    sides: fc.constantFrom(0, 0, 4, 6, 10),
    pitch: fc.oneof(fc.constantFrom(10, 20, 20 * Math.SQRT2, 20.003, 19.998, 40), between(8, 45)),
    turn: fc.oneof(fc.constantFrom(0, Math.PI / 4, Math.PI / 6), between(0, 1)),
    slant: fc.constantFrom(Math.PI / 2, Math.PI / 3),
    zones: fc.integer({ min: 2, max: 6 }),
    heights: fc.constantFrom([9, 3], [9, 7, 5, 3], [3, 8, 5]),
    base: fc.oneof(fc.constantFrom(40, 60, 120), between(30, 120)),
  })
  .map(
    maker(({ sides, pitch, turn, slant, zones, heights, base }) => {
      const first = polar(pitch, turn)
      const centres = [{ x: 0, y: 0 }, first, polar(pitch, turn + slant), polar(pitch, turn + slant, first)]
      const shapeAt = (zone, centre) => {
        const radius = 10 * Math.sqrt(zone + 1)
        return sides ? polygon(sides, radius, 0, centre, sides > 6 ? 0.7 : 1) : annulus(0, radius, centre)
      }
      return overlapping(centres, shapeAt, zones, heights, region(rectangle(base, base)))
    }),
  )

const four = (item) => fc.array(item, { minLength: 4, maxLength: 4 })

/** A height of zero leaves a square out. */
export const chequerboards = four(four(fc.noBias(fc.constantFrom(0, 2, 4, 6))))
  .filter((rows) => rows.flat().some(Boolean))
  .map(maker(chequerboard))

/** Circles, polygons and circles cut by hexagons, each turned and moved, so that some touch or cross the last. */
export const turnedZones = fc
  .record({
    kinds: fc.array(fc.constantFrom(0, 0, 4, 6, 90, 'cut'), { minLength: 2, maxLength: 8 }),
    twist: fc.oneof(fc.constantFrom(0, Math.PI / 4, Math.PI / 6), between(0, 1)),
    drift: fc.oneof(fc.constantFrom(0, 10 * (Math.SQRT2 - 1)), between(0, 5)),
    heading: between(0, 3),
    heights: fc.constantFrom([9, 3], [9, 7, 5, 3], [3, 8, 5]),
    hanging: fc.boolean(),
  })
  .map(
    maker(({ kinds, twist, drift, heading, heights, hanging }) => {
      const shapes = []
      for (const [n, kind] of kinds.entries()) {
        const [radius, centre] = [10 * Math.sqrt(n + 1), polar(n * drift, heading)]
        const disc = [annulus(0, radius, centre)]
        const cut = () => intersection(disc, [polygon(6, 1.1 * radius, n * twist, centre)])
        const shape = kind === 'cut' ? cut() : kind ? [polygon(kind, radius, n * twist, centre)] : disc
        shapes.push(union(shape, shapes.at(-1)))
      }
      return zoned([...shapes, [annulus(0, 70)]], heights, { hanging })
    }),
  )

const OUTLINES = {
  disc: annulus(0, 14),
  ring: annulus(3, 14),
  hexagon: polygon(6, 15),
  star: polygon(10, 16, 0.2, ORIGIN, 0.7),
}

/** `fills` are diameters over the pitch. Holes come within 2 µm of the outline. */
export const perforations = fc
  .record({
    lattice: fc.constantFrom('triangular', 'square'),
    pitchMm: fc.oneof(between(0.6, 0.9), between(1, 4)),
    origin: fc.record({ x: between(-2, 2), y: between(-2, 2) }),
    fills: fc.array(fc.oneof(fc.constant(0), between(0.1, 0.995)), { minLength: 1, maxLength: 7 }),
    shape: fc.constantFrom(...Object.keys(OUTLINES)),
    dowels: fc.nat(3),
  })
  .map(
    maker(({ shape, fills, dowels, ...lattice }) => {
      const outline = OUTLINES[shape]
      const [inside, edges] = [insideTest([outline]), [outline.outer, ...outline.holes].flatMap(segmentsOf)]
      const diameterAt = (site, column, row) => {
        const diameter = lattice.pitchMm * fills[Math.abs(column * column + 3 * row) % fills.length]
        const isClear = (edge) => distance(site, nearestPoint(edge, site)) > diameter / 2 + 0.002
        return inside(site) && edges.every(isClear) && diameter
      }
      return perforated([outline], { ...lattice, holes: boltCircle(dowels, 7, 2.5), reachMm: 18, diameterAt })
    }),
  )
