// Booleans drop slivers, which leaves hairline cracks or overlaps between steps. Each is given to the lowest step
// beside it, so that it does not become a hole through the plate.
import { bearing, lengthOf, type Point, pointAlong, polar, signedArea } from '../contour.ts'
import type { Region } from '../region.ts'
import { insideTest } from '../scan.ts'
import { append, type Edge, segmentOf } from './weld.ts'

const HAIRLINE_MM = 0.008
const WIDEST_CRACK_MM = 0.05

/** The simple loops of the edges that have air on their right. */
function* shoresOf(edges: readonly Edge[]): Generator<Edge[]> {
  const leaving = new Map<Point, Edge[]>()
  for (const edge of edges) if (edge.right === 0) append(leaving, edge.from, edge)
  for (const waiting of leaving.values()) {
    const path: Edge[] = []
    const passed = new Map<Point, number>()
    for (let edge = waiting.pop(); edge; edge = leaving.get(edge.to)?.pop()) {
      passed.set(edge.from, path.push(edge) - 1)
      const start = passed.get(edge.to)
      if (start === undefined) continue
      const loop = path.splice(start)
      for (const { from } of loop) passed.delete(from)
      yield loop
    }
  }
}

function isCrack(loop: readonly Edge[], inOutline: (point: Point) => boolean): boolean {
  const segments = loop.map(segmentOf)
  const area = signedArea(loop.map(({ from, bulge }) => ({ ...from, bulge })))
  const meanWidth = (2 * Math.abs(area)) / segments.reduce((sum, segment) => sum + lengthOf(segment), 0)
  if (meanWidth < HAIRLINE_MM) return true
  if (area > 0 || meanWidth > WIDEST_CRACK_MM) return false
  // A slit that is meant to be there is missing from the outline too.
  const longest = segments.reduce((best, segment) => (lengthOf(segment) > lengthOf(best) ? segment : best))
  return inOutline(polar(meanWidth / 2, bearing(longest.from, longest.to) - Math.PI / 2, pointAlong(longest, 0.5)))
}

export function fillCracks(welded: readonly Edge[], outline: readonly Region[]): Edge[] {
  const inOutline = insideTest(outline)
  const edges = welded.map((edge) =>
    edge.left > 0 ? edge : { from: edge.to, to: edge.from, bulge: -edge.bulge, left: edge.right, right: 0 },
  )
  const filled = new Map<Edge, number>()
  for (const loop of shoresOf(edges)) {
    if (!isCrack(loop, inOutline)) continue
    const lowest = Math.min(...loop.map(({ left }) => left))
    for (const edge of loop) filled.set(edge, lowest)
  }
  return edges
    .map((edge) => ({ ...edge, right: filled.get(edge) ?? edge.right }))
    .filter(({ left, right }) => left !== right)
}
