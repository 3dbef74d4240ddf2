// Where the phase steps fall. A zone map knows nothing of what realises it: metal, groove depth or hole size.
import type { Point } from '../geometry/contour.ts'
import type { Region } from '../geometry/region.ts'

export interface Zone {
  /** Zone i holds the points whose path is from i − 1 to i steps of λ/P longer than the reference. */
  readonly index: number
  readonly regions: readonly Region[]
}

export interface ZoneMap {
  /** Steps in a full wave, P. */
  readonly levels: number
  readonly focalMm: number
  /** The size of the parent circle at which the last zone is cut. */
  readonly diameterMm: number
  /** The outer radius of zone 0, which is 0 without a reference phase, and those of zones 1, 2, … */
  readonly radius0Mm: number
  readonly radiiMm: readonly number[]
  /** Whether the zones are exactly the rings between those radii, about the origin. */
  readonly round: boolean
  /** In rising order. They tile the aperture. */
  readonly zones: readonly Zone[]
  readonly aperture: readonly Region[]
  /** The path at a point, in steps and not rounded; its ceiling is the index of the zone there. */
  stepsAt(point: Point): number
}
