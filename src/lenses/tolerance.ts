// Tolerances follow from the phase error that a dimension may cause.
import { angle } from '../spec/values.ts'
import type { ZoneMap } from '../zones/zone-map.ts'

export const phaseToleranceField = () =>
  angle({ min: 0.1, max: 90 })
    .prefault('10 deg')
    .describe("The phase error that any one dimension may cause. The drawing's tolerances follow from it.")

const LOOSEST_MM = 0.5

/** The tolerance on a length that changes the path by `slope` for each millimetre, rounded down to a usual figure. */
export function toleranceFor(phaseDeg: number, wavelengthMm: number, slope: number): number {
  const exact = Math.min(LOOSEST_MM, (wavelengthMm * phaseDeg) / 360 / Math.abs(slope))
  const decade = 10 ** Math.floor(Math.log10(exact))
  const step = [8, 5, 4, 3, 2.5, 2, 1.5].find((usual) => usual * decade <= exact * (1 + 1e-9)) ?? 1
  return Number((step * decade).toPrecision(2))
}

/** The path changes fastest with radius at the rim. */
export function edgeToleranceOf({ diameterMm, focalMm }: ZoneMap, phaseDeg: number, wavelengthMm: number): number {
  return toleranceFor(phaseDeg, wavelengthMm, diameterMm / Math.hypot(diameterMm, 2 * focalMm))
}
