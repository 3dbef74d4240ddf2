import { type Contour, type Point, polar, type Segment, segmentsOf, TAU } from './contour.ts'

/** Chords in a whole circle, a multiple of four, that stay within `toleranceMm` of it. */
export function chordCount(radius: number, toleranceMm: number): number {
  const halfAngle = Math.acos(Math.max(0, 1 - toleranceMm / radius))
  return Math.max(8, 4 * Math.ceil(Math.PI / halfAngle / 4 - 1e-6))
}

/**
 * Adds the points of a segment, without its end, to `points`. Those of an arc lie at fixed bearings from its centre, so two
 * arcs of one circle share their points, whichever way they run, and leave no sliver between them.
 */
export function flattenSegment(segment: Segment, toleranceMm: number, points: Point[] = []): Point[] {
  points.push({ x: segment.from.x, y: segment.from.y })
  if (segment.kind === 'line') return points
  const { centre, radius, start, sweep } = segment
  const step = (Math.sign(sweep) * TAU) / chordCount(radius, toleranceMm)
  const margin = 0.02
  for (let n = Math.ceil(start / step + margin); n < (start + sweep) / step - margin; n++) {
    points.push(polar(radius, n * step, centre))
  }
  return points
}

export const flatten = (contour: Contour, toleranceMm: number): Point[] =>
  segmentsOf(contour).reduce((points: Point[], segment) => flattenSegment(segment, toleranceMm, points), [])
