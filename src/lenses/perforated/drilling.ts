// From the index that a place needs to a drill that exists.
import { type DrillsSpec, drillSizesOf } from '../../catalog/drills.ts'
import type { Process } from '../../catalog/processes.ts'
import { refuse, type SpecPath } from '../../spec/problem.ts'
import { decimal } from '../../spec/text.ts'

export const MOST_HOLES = 2_000_000
/** No hole may be a larger share of the pitch than this. */
export const WIDEST_SHARE = 0.97

export function limitHoles(count: number, path: SpecPath): void {
  if (count <= MOST_HOLES) return
  const message = `This lens would have about ${count.toPrecision(2)} holes, and the limit is ${MOST_HOLES}.`
  refuse('too-many-holes', path, message, 'Use a coarser pitch, or a smaller lens.')
}

export interface Drills {
  /** Those that fit the pitch, smallest first. */
  readonly sizes: readonly number[]
  /** The largest that leaves a web which the shop can make, or if none does, a fair one. */
  readonly safestMm: number
}

export function drillsFor(spec: DrillsSpec, pitchMm: number, process: Process, path: SpecPath): Drills {
  const fitting = drillSizesOf(spec).filter((size) => size <= WIDEST_SHARE * pitchMm)
  if (fitting.length === 0) {
    refuse(
      'no-drill-fits',
      path,
      `No drill of this set fits a pitch of ${decimal(pitchMm)} mm.`,
      'Use a coarser pitch, or list smaller drills.',
    )
  }
  const held = typeof spec === 'string' ? fitting.filter((size) => size >= process.minDrill) : fitting
  const sizes = held.length > 2 ? held : fitting
  const widestMm = Math.max(pitchMm - process.minWeb, 0.7 * pitchMm) + 1e-9
  return { sizes, safestMm: sizes.findLast((size) => size <= widestMm) ?? sizes[0] }
}

/** Gives the drill, or 0 for no hole, whose effect is nearest to the one wanted. `effectOf` rises with the size. */
export function drillPicker({ sizes }: Drills, effectOf: (diameterMm: number) => number): (effect: number) => number {
  const all = [0, ...sizes]
  const effects = all.map(effectOf)
  return (effect) => {
    let best = 0
    while (best + 1 < all.length && effects[best] + effects[best + 1] < 2 * effect) best++
    return all[best]
  }
}
