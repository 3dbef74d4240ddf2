// The key `lens.aperture`: an outline that the zones fill, and at which they are cut.
import type { z } from 'zod'
import { union } from '../geometry/booleans.ts'
import {
  distance,
  moved,
  nearestPoint,
  ORIGIN,
  type Point,
  pointAlong,
  polar,
  radians,
  rectangle,
  segmentsOf,
  TAU,
} from '../geometry/contour.ts'
import { annulus, areaOf, type Region, region } from '../geometry/region.ts'
import { insideTest } from '../geometry/scan.ts'
import { list, section, tagged } from '../spec/groups.ts'
import { refuse } from '../spec/problem.ts'
import type { Resolved } from '../spec/quantity.ts'
import { angle, choice, count, length, signedLength } from '../spec/values.ts'

const turn = angle().prefault('0 deg').describe('Counter-clockwise, about the axis.')

export const apertureField = () =>
  tagged('type', {
    circle: section({ type: choice(['circle']), diameter: length().describe('Across the circle.') }),
    rectangle: section({
      type: choice(['rectangle']),
      width: length().describe('Along x.'),
      height: length().describe('Along y.'),
      turn,
    }),
    regular: section({
      type: choice(['regular']),
      sides: count({ min: 3, max: 360 }).describe('One of them faces +x.'),
      apothem: length().describe('From the centre to a side.'),
      turn,
    }),
    polygon: section({
      type: choice(['polygon']),
      points: list(list(signedLength(), { min: 2, max: 2 }), { min: 3, max: 500 }).describe('Corners, as [x, y].'),
    }),
  })

export type ApertureSpec = Resolved<z.output<ReturnType<typeof apertureField>>>

function simplePolygon(points: readonly Point[]): Region {
  const corners = points.filter((point, n) => distance(point, points[(n + 1) % points.length]) > 0)
  const drawn = region(corners)
  const filled = corners.length >= 3 ? union([drawn]) : []
  const simple = filled.length === 1 && filled[0].holes.length === 0
  if (simple && Math.abs(areaOf(filled) / areaOf([drawn]) - 1) < 1e-3) return drawn
  const message = 'This polygon crosses itself, or has no area.'
  return refuse('aperture-not-simple', ['lens', 'aperture', 'points'], message, 'List its corners in order round it.')
}

export function apertureOf(spec: ApertureSpec): Region {
  if (spec.type === 'circle') return annulus(0, spec.diameter / 2)
  if (spec.type === 'polygon') return simplePolygon(spec.points.map(([x, y]) => ({ x, y })))
  if (spec.type === 'rectangle') return region(moved(rectangle(spec.width, spec.height), ORIGIN, radians(spec.turn)))
  const { sides, apothem } = spec
  const cornerAt = (n: number): Point =>
    polar(apothem / Math.cos(Math.PI / sides), (TAU * (n - 0.5)) / sides + radians(spec.turn))
  return region(Array.from({ length: sides }, (_, n) => cornerAt(n)))
}

/** The corners, and some 700 points along the edge. */
export function edgePoints({ outer }: Region): Point[] {
  const each = Math.ceil(720 / outer.length)
  return segmentsOf(outer).flatMap((edge) => Array.from({ length: each }, (_, n) => pointAlong(edge, n / each)))
}

/** The radius of the largest circle about the axis that lies within. */
export function inradiusOf(aperture: Region): number {
  if (!insideTest([aperture])(ORIGIN)) return 0
  return Math.min(...segmentsOf(aperture.outer).map((edge) => distance(ORIGIN, nearestPoint(edge, ORIGIN))))
}
