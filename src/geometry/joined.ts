import { union } from './booleans.ts'
import { narrowsOf } from './clearance.ts'
import { contoursOf, type Region } from './region.ts'
import { CHORD_ERROR_MM, visitsOf, workloadOf } from './workload.ts'

/** Below this, one boolean is as quick as a search for the pieces that touch. */
const QUICK_VISITS = 4e6

/** The union of regions that may touch but do not overlap. Of many, only those that touch go through a boolean. */
export function joined(regions: readonly Region[]): Region[] {
  const contours = contoursOf(regions)
  if (visitsOf(workloadOf(contours)) <= QUICK_VISITS) return union(regions)
  const owners = regions.flatMap(({ holes }, n) => [n, ...holes.map(() => n)])
  const leaders = regions.map((_, n) => n)
  const leaderOf = (piece: number): number => {
    let n = piece
    while (leaders[n] !== n) n = leaders[n] = leaders[leaders[n]]
    return n
  }
  const touching = narrowsOf(contours, 3 * CHORD_ERROR_MM).map(({ contours: [a, b] }) => [owners[a], owners[b]])
  for (const [a, b] of touching) leaders[leaderOf(a)] = leaderOf(b)
  const touched = new Set(touching.flat())
  const groups = new Map<number, Region[]>()
  for (const n of touched) {
    if (!groups.has(leaderOf(n))) groups.set(leaderOf(n), [])
    groups.get(leaderOf(n))?.push(regions[n])
  }
  return [...regions.filter((_, n) => !touched.has(n)), ...[...groups.values()].flatMap((group) => union(group))]
}
