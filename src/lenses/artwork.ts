// Copper as a board carries it: marks, etch compensation, and which way up it goes.
import { offset } from '../geometry/booleans.ts'
import { type Point, polar } from '../geometry/contour.ts'
import { annulus, asAnnulus, type Region, reachOf, region } from '../geometry/region.ts'
import { insideTest } from '../geometry/scan.ts'
import { MARK_SIZE_MM } from './frame.ts'

export function crossAt({ x, y }: Point, strokeMm: number): Region {
  const [arm, half] = [MARK_SIZE_MM / 2, Math.min(strokeMm, MARK_SIZE_MM / 2) / 2]
  const quarter = [
    [arm, -half],
    [arm, half],
    [half, half],
  ]
  const turns = [
    [1, 0],
    [0, 1],
    [-1, 0],
    [0, -1],
  ]
  return region(
    turns.flatMap(([cos, sin]) => quarter.map(([u, v]) => ({ x: x + u * cos - v * sin, y: y + u * sin + v * cos }))),
  )
}

/** Copper with every edge moved outward. Rings that stay apart stay exact. */
export function grownCopper(regions: readonly Region[], byMm: number): readonly Region[] {
  if (byMm === 0) return regions
  const rings = regions
    .map(asAnnulus)
    .filter((ring) => ring !== undefined)
    .sort((a, b) => a.outerRadius - b.outerRadius)
  const apart = rings.every(
    ({ centre, innerRadius }, n) =>
      Math.hypot(centre.x, centre.y) < 1e-9 && (n === 0 || innerRadius - rings[n - 1].outerRadius > 2 * byMm),
  )
  if (!apart) return offset(regions, byMm, 'sharp')
  const others = regions.filter((piece) => !asAnnulus(piece))
  const grown = rings.map(({ innerRadius, outerRadius }) =>
    annulus(Math.max(0, innerRadius - byMm), outerRadius + byMm),
  )
  return [...grown, ...(others.length > 0 ? offset(others, byMm, 'sharp') : [])]
}

/** An axis about which the pattern can be turned over and stay the same, if it has one. */
export function turnoverAxis(regions: readonly Region[]): 'x' | 'y' | undefined {
  const inside = insideTest(regions)
  const reachMm = reachOf(regions)
  const samples = Array.from({ length: 600 }, (_, n) => polar(reachMm * Math.sqrt((n + 0.5) / 600), 2.399963 * n))
  const mirrors = (x: number, y: number): boolean =>
    samples.filter((point) => inside(point) !== inside({ x: x * point.x, y: y * point.y })).length < 3
  return mirrors(-1, 1) ? 'y' : mirrors(1, -1) ? 'x' : undefined
}
