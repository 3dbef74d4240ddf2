// Cuts contours at the edge of a tile, and joins the pieces from many tiles into contours again, with no boolean.
import {
  asCircle,
  bulgeOf,
  type Contour,
  circle,
  distance,
  fractionAt,
  nearestPoint,
  type Point,
  pointAlong,
  reversed,
  type Segment,
  segmentBetween,
  segmentsOf,
  type Vertex,
} from '../geometry/contour.ts'
import type { Box } from '../geometry/region.ts'
import { nearFinder } from './neighbours.ts'

/** An open run of edges. Its last vertex is its end. */
export type Chain = readonly Vertex[]

export const within = (box: Box, { x, y }: Point): boolean =>
  x >= box.minX && x < box.maxX && y >= box.minY && y < box.maxY

/** The fractions along a segment at which it meets the lines of a box's sides. */
function stopsOf(segment: Segment, { minX, maxX, minY, maxY }: Box): number[] {
  const { from, to } = segment
  let stops: number[]
  if (segment.kind === 'line') {
    stops = [
      ...[minX, maxX].map((x) => (x - from.x) / (to.x - from.x)),
      ...[minY, maxY].map((y) => (y - from.y) / (to.y - from.y)),
    ]
  } else {
    const { centre, radius } = segment
    stops = [
      ...[minX, maxX].map((x) => Math.acos((x - centre.x) / radius)).flatMap((angle) => [angle, -angle]),
      ...[minY, maxY].map((y) => Math.asin((y - centre.y) / radius)).flatMap((angle) => [angle, Math.PI - angle]),
    ].map((angle) => fractionAt(segment, angle))
  }
  return [0, ...stops.filter((t) => t > 1e-12 && t < 1 - 1e-12).sort((a, b) => a - b), 1]
}

/** What lies inside a box: whole contours, and chains that start and end on its edge. */
export function cutToBox(contours: readonly Contour[], box: Box): { loops: Contour[]; chains: Chain[] } {
  const [loops, chains]: [Contour[], Chain[]] = [[], []]
  for (const contour of contours) {
    const pieces = segmentsOf(contour).flatMap((segment) => {
      const stops = stopsOf(segment, box)
      return stops.slice(1).map((end, n) => ({
        vertex: {
          ...(n === 0 ? segment.from : pointAlong(segment, stops[n])),
          bulge: segment.kind === 'arc' ? bulgeOf(segment.sweep * (end - stops[n])) : 0,
        },
        inside: within(box, pointAlong(segment, (stops[n] + end) / 2)),
      }))
    })
    const outside = pieces.findIndex(({ inside }) => !inside)
    if (outside < 0) loops.push(contour)
    let chain: Vertex[] = []
    for (let n = 1; n <= pieces.length && outside >= 0; n++) {
      const { vertex, inside } = pieces[(outside + n) % pieces.length]
      if (inside) chain.push(vertex)
      else if (chain.length > 0) {
        chains.push([...chain, vertex])
        chain = []
      }
    }
  }
  return { loops, chains }
}

/** Two tiles agree on a crossing to a micron, or to some tenths of a millimetre where an edge grazes their border. */
const REACHES_MM = [1e-4, 3e-3, 0.03, 0.3]

/** For each chain, the one that carries it on; undefined if some end finds none. */
function successorsOf(chains: readonly Chain[]): Int32Array | undefined {
  const next = new Int32Array(chains.length).fill(-1)
  const taken = new Uint8Array(chains.length)
  for (const reachMm of REACHES_MM) {
    if (!next.includes(-1)) break
    const free = [...chains.keys()].filter((n) => !taken[n])
    const near = nearFinder(
      free.map((n) => chains[n][0]),
      reachMm,
    )
    chains.forEach((chain, n) => {
      if (next[n] >= 0) return
      const end = chain[chain.length - 1]
      let leastMm = reachMm
      for (const m of near(end)) {
        const gapMm = distance(end, chains[free[m]][0])
        if (!taken[free[m]] && gapMm < leastMm) [leastMm, next[n]] = [gapMm, free[m]]
      }
      if (next[n] >= 0) taken[next[n]] = 1
    })
  }
  return next.includes(-1) ? undefined : next
}

const SEAM_MM = 3e-4

/** `from` with the bulge that takes it past `seam` to `to`, if the two edges are one line or arc. */
function across(from: Vertex, seam: Vertex, to: Point): Vertex | undefined {
  const sweep = 4 * (Math.atan(from.bulge ?? 0) + Math.atan(seam.bulge ?? 0))
  if (Math.abs(sweep) > Math.PI + 1e-9 || distance(from, to) < SEAM_MM) return undefined
  const merged = { x: from.x, y: from.y, bulge: bulgeOf(sweep) }
  const whole = segmentBetween(merged, to)
  const probes = [seam, pointAlong(segmentBetween(from, seam), 0.5), pointAlong(segmentBetween(seam, to), 0.5)]
  return probes.every((probe) => distance(probe, nearestPoint(whole, probe)) < SEAM_MM) ? merged : undefined
}

function closed(run: readonly Chain[]): Contour {
  const vertices = run.flatMap((chain) => chain.slice(0, -1))
  const round = vertices.length > 1 ? asCircle(vertices) : undefined
  if (round) {
    const whole = circle(round.radius, round.centre)
    return (vertices[0].bulge as number) > 0 ? whole : reversed(whole)
  }
  const seams = new Set(run.map(([start]) => start))
  const kept = [vertices[0]]
  for (let n = 1; n < vertices.length; n++) {
    const merged = seams.has(vertices[n]) && across(kept[kept.length - 1], vertices[n], vertices[n + 1] ?? kept[0])
    if (merged) kept[kept.length - 1] = merged
    else kept.push(vertices[n])
  }
  const merged = kept.length > 2 && across(kept[kept.length - 1], kept[0], kept[1])
  return merged ? [...kept.slice(1, -1), merged] : kept
}

/** Undefined if the chains do not close. */
export function joinChains(chains: readonly Chain[]): Contour[] | undefined {
  const next = successorsOf(chains)
  if (!next) return undefined
  const contours: Contour[] = []
  const used = new Uint8Array(chains.length)
  for (let first = 0; first < chains.length; first++) {
    const run: Chain[] = []
    for (let n = first; !used[n]; n = next[n]) {
      used[n] = 1
      run.push(chains[n])
    }
    const contour = run.length > 0 ? closed(run) : []
    if (contour.length > 1) contours.push(contour)
  }
  return contours
}
