// Joins a region's holes to its outside, for formats in which a polygon can have none.
import {
  bearing,
  bulgeOf,
  type Contour,
  distance,
  fractionAt,
  type Point,
  type Segment,
  segmentsOf,
  type Vertex,
} from './contour.ts'
import { boxOfPoints, extremePoints, type Region } from './region.ts'
import { crossingsOf } from './scan.ts'

/** A place on a contour where a cut begins or ends. */
interface Stop extends Point {
  readonly contour: number
  readonly segment: number
  readonly t: number
  /** The hole to go round from here. */
  readonly leadsTo?: Stop
}

const fractionOf = (segment: Segment, point: Point): number => {
  if (segment.kind === 'line') return distance(segment.from, point) / distance(segment.from, segment.to)
  const t = fractionAt(segment, bearing(segment.centre, point))
  return t <= 1 ? t : Number(distance(point, segment.to) < distance(point, segment.from))
}

/** A height just beside the hole's leftmost point, and so off the vertices of a regular pattern. */
function heightOfCut(hole: Contour, index: number): number {
  const points = extremePoints(hole)
  const { minX, minY, maxY } = boxOfPoints(points)
  const { y } = points.find(({ x }) => x === minX) as Point
  const aside = Math.min(0.0137 + 0.00011 * (index % 97), (maxY - minY) / 7)
  return Math.round((y + (y < (minY + maxY) / 2 ? aside : -aside)) * 1e6) / 1e6
}

/** One contour that runs round the outside and, along horizontal cuts there and back, round every hole. */
export function withCutIns({ outer, holes }: Region): Contour {
  if (holes.length === 0) return outer
  const contours = [outer, ...holes].map(segmentsOf)
  const boxes = [outer, ...holes].map((contour) => boxOfPoints(extremePoints(contour)))
  const crossings = (contour: number, y: number): Stop[] =>
    contours[contour].flatMap((edge, segment) =>
      crossingsOf(edge, y).map((x) => ({ x, y, contour, segment, t: fractionOf(edge, { x, y }) })),
    )
  const stops: Stop[][] = contours.map(() => [])
  holes.forEach((hole, index) => {
    const y = heightOfCut(hole, index)
    const entry = crossings(index + 1, y).reduce((a, b) => (b.x < a.x ? b : a))
    const facing = boxes
      .flatMap((box, n) =>
        n !== index + 1 && box.minY <= y && y <= box.maxY && box.minX <= entry.x + 1e-6 ? crossings(n, y) : [],
      )
      .filter(({ x }) => x <= entry.x + 1e-6)
      .reduce((a, b) => (b.x > a.x ? b : a))
    stops[facing.contour].push({ ...facing, leadsTo: entry })
  })
  const vertices: Vertex[] = []
  const goRound = (entry: Stop): void => {
    const edges = contours[entry.contour]
    const ahead = ({ segment, t }: Stop): number =>
      (segment + t - entry.segment - entry.t + edges.length) % edges.length
    const corners = edges.map(
      ({ from }, segment): Stop => ({ x: from.x, y: from.y, contour: entry.contour, segment, t: 0 }),
    )
    const route = [entry, ...[...corners, ...stops[entry.contour]].sort((a, b) => ahead(a) - ahead(b)), entry]
    route.slice(1).forEach((to, n) => {
      const from = route[n]
      const edge = edges[from.segment]
      if (from.leadsTo) {
        vertices.push({ x: from.x, y: from.y })
        goRound(from.leadsTo)
      }
      const share = (to.segment === from.segment && to.t >= from.t ? to.t : 1) - from.t
      if (share > 0)
        vertices.push({ x: from.x, y: from.y, bulge: edge.kind === 'arc' ? bulgeOf(edge.sweep * share) : 0 })
    })
    if (entry.contour > 0) vertices.push({ x: entry.x, y: entry.y })
  }
  goRound({ x: outer[0].x, y: outer[0].y, contour: 0, segment: 0, t: 0 })
  return vertices
}
