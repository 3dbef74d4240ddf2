// The radii of the parent circles, from which boundaries of every shape are drawn.
import { modulo } from '../geometry/contour.ts'
import { refuse } from '../spec/problem.ts'
import { decimal } from '../spec/text.ts'
import { rootAbove } from './solve.ts'

export const MOST_ZONES = 2000

export interface ZoneRequest {
  readonly wavelengthMm: number
  readonly levels: number
  /**
   * Replaces the thin lens's radius at which the path is `steps` steps of λ/P longer than on the axis.
   * `steps` includes the reference phase and need not be whole. The radius must rise with it.
   */
  readonly radiusOf?: (steps: number, focalMm: number) => number
  /** Carries whole zones on past the last one, until they cover this distance from the centre. */
  readonly reachMm?: number
}

interface Size {
  readonly focalLength?: number
  readonly focalRatio?: number
  readonly zones?: number
  readonly diameter?: number
  readonly referencePhase: number
}

/** The outer boundary of one zone. */
export interface Rung {
  readonly index: number
  readonly radiusMm: number
}

export function ladderOf(size: Size, request: ZoneRequest) {
  const stepMm = request.wavelengthMm / request.levels
  const lead = (modulo(size.referencePhase, 360) / 360) * request.levels
  const radiusOf = request.radiusOf ?? ((steps, focal) => Math.sqrt(steps * stepMm * (2 * focal + steps * stepMm)))
  const { focalRatio = 1, zones = 1, diameter } = size
  const focalMm =
    size.focalLength ??
    (diameter ? focalRatio * diameter : rootAbove((f) => f - 2 * focalRatio * radiusOf(zones + lead, f), 0, stepMm))
  const stepsAtRadius = (radius: number): number =>
    (request.radiusOf
      ? rootAbove((steps) => radiusOf(steps, focalMm) - radius, 0, 1)
      : (Math.hypot(radius, focalMm) - focalMm) / stepMm) - lead

  const rimMm = diameter ? diameter / 2 : radiusOf(zones + lead, focalMm)
  const carried = (request.reachMm ?? 0) > rimMm
  const last = Math.ceil(stepsAtRadius(Math.max(rimMm, request.reachMm ?? 0)) - 1e-6)
  if (last > MOST_ZONES) {
    const most = decimal(2 * radiusOf(MOST_ZONES + lead, focalMm), 1)
    const message = `This lens would have ${last} zones, and the limit is ${MOST_ZONES}.`
    refuse('too-many-zones', ['lens', 'diameter'], message, `Check the units, or keep it within ${most} mm across.`)
  }
  const first = Math.floor(1e-9 - lead) + 1
  const rungs: Rung[] = []
  for (let index = first; index <= Math.max(first, last); index++) {
    const radiusMm = radiusOf(index + lead, focalMm)
    rungs.push({ index, radiusMm: index >= last && !carried ? rimMm : radiusMm })
  }
  return { focalMm, diameterMm: 2 * rimMm, rungs, stepsAtRadius }
}
