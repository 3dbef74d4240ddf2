// How near edges come to one another.
import {
  bearing,
  type Contour,
  distance,
  fractionAt,
  lengthOf,
  nearestPoint,
  type Point,
  polar,
  type Segment,
  segmentsOf,
} from './contour.ts'
import { type Box, boxOfPoints } from './region.ts'

export interface Approach {
  readonly distanceMm: number
  readonly from: Point
  readonly to: Point
}

/** The points of `a` that can be its nearest to `b`: its ends, and where an arc's radius is square to `b`. */
function candidatesOn(a: Segment, b: Segment): Point[] {
  if (a.kind === 'line') return [a.from, a.to]
  const angle = b.kind === 'arc' ? bearing(a.centre, b.centre) : bearing(b.from, b.to) + Math.PI / 2
  const square = [angle, angle + Math.PI].filter((turn) => fractionAt(a, turn) <= 1)
  return [a.from, a.to, ...square.map((turn) => polar(a.radius, turn, a.centre))]
}

/** For segments that do not cross. */
export function approachOf(a: Segment, b: Segment): Approach {
  const pairs = [
    ...candidatesOn(a, b).map((from) => ({ from, to: nearestPoint(b, from) })),
    ...candidatesOn(b, a).map((to) => ({ from: nearestPoint(a, to), to })),
  ]
  return pairs
    .map((pair) => ({ ...pair, distanceMm: distance(pair.from, pair.to) }))
    .reduce((x, y) => (y.distanceMm < x.distanceMm ? y : x))
}

interface Edge extends Box {
  readonly segment: Segment
  readonly contour: number
  /** The way round its contour to its start, and all the way round. */
  readonly startMm: number
  readonly perimeterMm: number
  /** The least and greatest distance from the origin, which tell nested rings apart at once. */
  readonly nearMm: number
  readonly farMm: number
}

function edgesOf(contour: Contour, index: number): Edge[] {
  const segments = segmentsOf(contour).filter((segment) => lengthOf(segment) > 0)
  const perimeterMm = segments.reduce((sum, segment) => sum + lengthOf(segment), 0)
  let startMm = 0
  return segments.map((segment) => {
    const points = [segment.from, segment.to]
    if (segment.kind === 'arc') {
      const turns = [0, 1, 2, 3].map((n) => (n * Math.PI) / 2).concat(Math.atan2(segment.centre.y, segment.centre.x))
      points.push(
        ...turns
          .filter((turn) => fractionAt(segment, turn) <= 1)
          .map((turn) => polar(segment.radius, turn, segment.centre)),
      )
    }
    const near = nearestPoint(segment, { x: 0, y: 0 })
    const reach = { nearMm: Math.hypot(near.x, near.y), farMm: Math.max(...points.map(({ x, y }) => Math.hypot(x, y))) }
    startMm += lengthOf(segment)
    return {
      ...boxOfPoints(points),
      ...reach,
      segment,
      contour: index,
      startMm: startMm - lengthOf(segment),
      perimeterMm,
    }
  })
}

function wayRound({ segment, startMm }: Edge, point: Point): number {
  if (segment.kind === 'line') return startMm + distance(segment.from, point)
  const t = fractionAt(segment, bearing(segment.centre, point))
  return (
    startMm + lengthOf(segment) * (t <= 1 ? t : Number(distance(point, segment.to) < distance(point, segment.from)))
  )
}

/**
 * Every place where two edges come within `limitMm`, with the indices of their contours. The two sides of a corner
 * do not count: within one contour, the way round between the points must be several times the limit.
 */
export function narrowsOf(
  contours: readonly Contour[],
  limitMm: number,
): (Approach & { contours: [number, number] })[] {
  const edges = contours.flatMap(edgesOf).sort((a, b) => a.minX - b.minX)
  const found: (Approach & { contours: [number, number] })[] = []
  edges.forEach((a, index) => {
    for (let n = index + 1; n < edges.length && edges[n].minX < a.maxX + limitMm; n++) {
      const b = edges[n]
      if (b.minY > a.maxY + limitMm || a.minY > b.maxY + limitMm) continue
      if (b.nearMm > a.farMm + limitMm || a.nearMm > b.farMm + limitMm) continue
      const approach = approachOf(a.segment, b.segment)
      if (approach.distanceMm >= limitMm) continue
      if (a.contour === b.contour) {
        const apartMm = Math.abs(wayRound(a, approach.from) - wayRound(b, approach.to))
        if (Math.min(apartMm, a.perimeterMm - apartMm) < 4 * limitMm) continue
      }
      found.push({ ...approach, contours: [a.contour, b.contour] })
    }
  })
  return found
}
