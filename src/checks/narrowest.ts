import { narrowsOf } from '../geometry/clearance.ts'
import { type Contour, lengthOf, type Point, segmentsOf, signedArea } from '../geometry/contour.ts'
import { boxOfPoints, contoursOf, extremePoints, middleOf, type Region } from '../geometry/region.ts'
import { insideTest } from '../geometry/scan.ts'
import { SLACK_MM } from './breach.ts'

export interface Narrow extends Point {
  readonly widthMm: number
}

/** A loop too small to have two facing edges, measured as a circle or square would be. */
function speckOf(contour: Contour): Narrow {
  const perimeterMm = segmentsOf(contour).reduce((sum, segment) => sum + lengthOf(segment), 0)
  return {
    ...middleOf(boxOfPoints(extremePoints(contour))),
    widthMm: (4 * Math.abs(signedArea(contour))) / perimeterMm,
  }
}

/** The places, narrowest first, where the regions or the spaces between them are under their limits. */
export function narrowPlaces(regions: readonly Region[], minWidthMm: number, minGapMm: number) {
  const narrows = narrowsOf(contoursOf(regions), Math.max(minWidthMm, minGapMm))
  const inside = insideTest(narrows.length > 0 ? regions : [])
  const byPair = new Map<string, Narrow & { solid: boolean }>()
  for (const { from, to, distanceMm, contours } of narrows) {
    const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 }
    const solid = inside(middle)
    const key = `${solid} ${contours.sort()}`
    if (distanceMm < (byPair.get(key)?.widthMm ?? Infinity)) byPair.set(key, { ...middle, widthMm: distanceMm, solid })
  }
  const under = (limitMm: number, solid: boolean, loops: Contour[]): Narrow[] =>
    [...[...byPair.values()].filter((place) => place.solid === solid), ...loops.map(speckOf)]
      .filter(({ widthMm }) => widthMm < limitMm - Math.min(SLACK_MM, limitMm / 20))
      .sort((a, b) => a.widthMm - b.widthMm)
  return {
    widths: under(
      minWidthMm,
      true,
      regions.map(({ outer }) => outer),
    ),
    gaps: under(
      minGapMm,
      false,
      regions.flatMap(({ holes }) => holes),
    ),
  }
}
