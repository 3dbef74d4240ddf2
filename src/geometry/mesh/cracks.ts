// Booleans drop slivers, which leaves hairline cracks or overlaps between steps. Each is given to the lowest step
// beside it, so that it does not become a hole through the plate.
import { lengthOf, type Point, signedArea } from '../contour.ts'
import { append, type Edge, segmentOf } from './weld.ts'

const WIDEST_CRACK_MM = 0.008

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

function meanWidthOf(loop: readonly Edge[]): number {
  const area = signedArea(loop.map(({ from, bulge }) => ({ ...from, bulge })))
  return (2 * Math.abs(area)) / loop.reduce((sum, edge) => sum + lengthOf(segmentOf(edge)), 0)
}

export function fillCracks(welded: readonly Edge[]): Edge[] {
  const edges = welded.map((edge) =>
    edge.left > 0 ? edge : { from: edge.to, to: edge.from, bulge: -edge.bulge, left: edge.right, right: 0 },
  )
  const filled = new Map<Edge, number>()
  for (const loop of shoresOf(edges)) {
    if (meanWidthOf(loop) > WIDEST_CRACK_MM) continue
    const lowest = Math.min(...loop.map(({ left }) => left))
    for (const edge of loop) filled.set(edge, lowest)
  }
  return edges
    .map((edge) => ({ ...edge, right: filled.get(edge) ?? edge.right }))
    .filter(({ left, right }) => left !== right)
}
