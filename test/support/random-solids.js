// Generators for property tests. Those of solids give a function that makes one, so that a failure prints briefly.
import fc from 'fast-check'
import { polar, rectangle } from '../../src/geometry/contour.ts'
import { annulus, region } from '../../src/geometry/region.ts'
import { chequerboard, overlapping, polygon } from './solids.js'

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
