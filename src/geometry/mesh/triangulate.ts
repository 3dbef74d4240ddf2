import Delaunator from 'delaunator'
import Constrainautor from '#constrainautor'
import type { Point } from '../contour.ts'
import { boxOfPoints, heightOf, widthOf } from '../region.ts'

/** The boundary of a face crosses or touches itself. */
class TangledFace extends Error {}

export type Side<P> = readonly [from: P, to: P]

export const sidesOf = <P>(loop: readonly P[]): Side<P>[] =>
  loop.map((point, index) => [point, loop[(index + 1) % loop.length]])

const nextInTriangle = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1)

/**
 * Fills what lies to the left of the sides with counter-clockwise triangles, three corners to each. Points are
 * rounded to float32 first, so storing them cannot flip a triangle.
 */
export function triangulate<P extends Point>(sides: readonly Side<P>[]): P[] {
  const indices = new Map<P, number>()
  const points: P[] = []
  const indexOf = (point: P): number => {
    let index = indices.get(point)
    if (index === undefined) {
      index = points.push(point) - 1
      indices.set(point, index)
    }
    return index
  }
  const pairs = sides.map((side): [number, number] => [indexOf(side[0]), indexOf(side[1])])
  const box = boxOfPoints(points)
  const room = widthOf(box) + heightOf(box)
  // A frame keeps the boundary off the hull, where points in a line would leave empty triangles.
  const frame = [
    { x: box.minX - room, y: box.minY - room },
    { x: box.maxX + room, y: box.minY - 1.1 * room },
    { x: box.maxX + 1.2 * room, y: box.maxY + room },
    { x: box.minX - room, y: box.maxY + 1.3 * room },
  ]
  const coordinates = new Float64Array(2 * (points.length + frame.length))
  for (let n = 0; n < coordinates.length / 2; n++) {
    const { x, y } = n < points.length ? points[n] : frame[n - points.length]
    // Delaunator winds its triangles for a y that points down.
    coordinates[2 * n] = Math.fround(x)
    coordinates[2 * n + 1] = -Math.fround(y)
  }
  const delaunay = new Delaunator(coordinates)
  let constrained: Constrainautor
  try {
    constrained = new Constrainautor(delaunay, pairs)
  } catch (cause) {
    throw new TangledFace('Two edges of a face cross.', { cause })
  }

  const { triangles, halfedges } = delaunay
  const open = pairs.map((pair) => constrained.findEdge(pair[0], pair[1]))
  const isBoundary = new Uint8Array(triangles.length)
  for (const edge of open) isBoundary[edge] = 1
  const isFilled = new Uint8Array(triangles.length / 3)
  const corners: P[] = []
  for (let entry = open.pop(); entry !== undefined; entry = open.pop()) {
    const triangle = Math.floor(entry / 3)
    if (isFilled[triangle]) continue
    isFilled[triangle] = 1
    for (let n = 0, edge = entry; n < 3; n++, edge = nextInTriangle(edge)) {
      const corner = points[triangles[edge]]
      if (!corner || isBoundary[halfedges[edge]]) throw new TangledFace('The edges of a face do not enclose it.')
      corners.push(corner)
      if (!isBoundary[edge]) open.push(halfedges[edge])
    }
  }
  return corners
}

/** Chords can cross where their arcs only come close. Finer ones then part them. */
export function withFinerChords<T>(toleranceMm: number, build: (toleranceMm: number) => T): T {
  for (let divisor = 1; ; divisor *= 4) {
    try {
      return build(toleranceMm / divisor)
    } catch (failure) {
      if (!(failure instanceof TangledFace) || divisor >= 256) throw failure
    }
  }
}
