import { type Contour, pointAlong, segmentBetween, signedArea } from '../geometry/contour.ts'
import { boxOfPoints, extremePoints, type Region } from '../geometry/region.ts'
import { insideTest } from '../geometry/scan.ts'

const LEAST_AREA_MM2 = 1e-6

/** Regions from contours that do not cross: each clockwise one is a hole in the smallest other that is round it. */
export function nest(contours: readonly Contour[], bandMm: number): Region[] {
  const sized = contours.map((contour) => ({ contour, area: signedArea(contour) }))
  const outers = sized
    .filter(({ area }) => area > LEAST_AREA_MM2)
    .map(({ contour, area }) => ({
      outer: contour,
      holes: [] as Contour[],
      area,
      box: boxOfPoints(extremePoints(contour)),
      inside: undefined as ReturnType<typeof insideTest> | undefined,
    }))
  const bands = new Map<number, typeof outers>()
  for (const outer of outers.toSorted((a, b) => a.area - b.area)) {
    for (let band = Math.floor(outer.box.minY / bandMm); band <= outer.box.maxY / bandMm; band++) {
      if (!bands.has(band)) bands.set(band, [])
      bands.get(band)?.push(outer)
    }
  }
  for (const { contour, area } of sized.filter(({ area }) => area < -LEAST_AREA_MM2)) {
    const point = pointAlong(segmentBetween(contour[0], contour[1]), 0.41)
    const candidates = (bands.get(Math.floor(point.y / bandMm)) ?? []).filter(
      ({ box, area: own }) =>
        box.minX < point.x && point.x < box.maxX && box.minY < point.y && point.y < box.maxY && own > -area,
    )
    const parent = candidates.find((candidate, n) => {
      if (n === candidates.length - 1) return true
      candidate.inside ??= insideTest([{ outer: candidate.outer, holes: [] }])
      return candidate.inside(point)
    })
    parent?.holes.push(contour)
  }
  return outers.map(({ outer, holes }) => ({ outer, holes }))
}
