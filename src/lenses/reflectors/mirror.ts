// What the reflectors share. A mirror has the zones of a lens, and sends the beam back on the feed's side.
import { distance, modulo, type Point, radians } from '../../geometry/contour.ts'
import { boxOf, heightOf, widthOf } from '../../geometry/region.ts'
import { insideTest } from '../../geometry/scan.ts'
import type { ZoneMap } from '../../zones/zone-map.ts'
import { zoningShape } from '../../zones/zoning.ts'
import { zonedBy } from '../family.ts'

const { image: _image, ...zoning } = zoningShape
export const mirrorZoningShape = zoning

/** The beam's tilt is given from −z, and reported as θ from +z. */
export function mirroredBy(zoneMap: ZoneMap): ReturnType<typeof zonedBy> {
  const { feed, beams } = zoneMap.focus
  return { ...zonedBy(zoneMap), focus: { feed, beams: beams.map((to) => ({ ...to, thetaDeg: 180 - to.thetaDeg })) } }
}

/** How many steps a zone lies behind the face. The zone of shortest path lies deepest. */
export const stepsDown = (index: number, levels: number): number => levels - 1 - modulo(index - 1, levels)

/** Of the angle from the normal at which the feed's ray arrives. */
export function arrivingSine({ focus, focalMm }: ZoneMap, point: Point): number {
  const offMm = distance(point, focus.feed)
  return offMm / Math.hypot(offMm, focalMm)
}

/** The path that each millimetre of depth adds at a point: in along the feed's ray, and out along the beam. */
export function pathPerDepth(zoneMap: ZoneMap, point: Point, permittivity = 1): number {
  const { beams } = zoneMap.focus
  const along = (sine: number): number => Math.sqrt(permittivity - sine * sine)
  const leaving = beams.reduce((sum, { thetaDeg }) => sum + along(Math.sin(radians(thetaDeg))), 0) / beams.length
  return along(arrivingSine(zoneMap, point)) + leaving
}

const SAMPLES = 40

/** The same on average over the aperture. */
export function meanPathPerDepth(zoneMap: ZoneMap, permittivity = 1): number {
  const box = boxOf(zoneMap.aperture)
  const points = Array.from({ length: SAMPLES ** 2 }, (_, n) => ({
    x: box.minX + (widthOf(box) * ((n % SAMPLES) + 0.5)) / SAMPLES,
    y: box.minY + (heightOf(box) * (Math.floor(n / SAMPLES) + 0.5)) / SAMPLES,
  })).filter(insideTest(zoneMap.aperture))
  return points.reduce((sum, point) => sum + pathPerDepth(zoneMap, point, permittivity), 0) / points.length
}
