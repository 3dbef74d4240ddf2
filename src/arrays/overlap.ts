// What becomes of the zones where lenses meet (§3.5), for the elements that one tile sees.
import { difference, intersection, union } from '../geometry/booleans.ts'
import type { Point } from '../geometry/contour.ts'
import { areaOf, type Box, boxOf, movedRegions, type Region, region } from '../geometry/region.ts'
import type { ZoneMap } from '../zones/zone-map.ts'
import { type Limits, withoutSlivers } from './slivers.ts'
import { type Layers, NOTHING_REMOVED, type Scene, together } from './tiles.ts'

export type Blocks = (index: number) => boolean

/** One kind of element, about its own centre, and cut to its cell if it has one. */
export interface Stamp {
  readonly map: ZoneMap
  readonly box: Box
  readonly aperture: readonly Region[]
  /** Every zone up to this one, as one area. */
  upTo(index: number): readonly Region[]
  metal(blocks: Blocks): readonly Region[]
}

export function stampOf(map: ZoneMap, cell?: readonly Point[]): Stamp {
  const cut = (regions: readonly Region[]): readonly Region[] =>
    cell ? intersection(regions, [region(cell)]) : regions
  const aperture = cut(map.aperture)
  const sums: (readonly Region[])[] = []
  const sumAt = (n: number): readonly Region[] => {
    if (n === map.zones.length - 1) return aperture
    while (sums.length <= n) sums.push(cut(union(sums.at(-1) ?? [], map.zones[sums.length].regions)))
    return sums[n] ?? []
  }
  let metal: readonly Region[] | undefined
  return {
    map,
    box: boxOf(aperture),
    aperture,
    upTo: (index) => sumAt(map.zones.findLastIndex((zone) => zone.index <= index)),
    metal: (blocks) => (metal ??= cut(map.zones.flatMap(({ index, regions }) => (blocks(index) ? regions : [])))),
  }
}

const merged = ({ placed, window }: Scene<Stamp>, areaIn: (stamp: Stamp) => readonly Region[]): Region[] =>
  intersection(
    placed.flatMap((element) => movedRegions(areaIn(element.kind), element)),
    [window],
  )

/** For each index, where some lens has that zone or a lower one. Once that is the whole window, it stays so. */
function sumsOf(scene: Scene<Stamp>, indices: readonly number[]): (readonly Region[])[] {
  const whole = areaOf([scene.window])
  const sums: (readonly Region[])[] = []
  let full = false
  for (const index of indices) {
    const sum: readonly Region[] = full ? sums[sums.length - 1] : merged(scene, (stamp) => stamp.upTo(index))
    full = sum.length === 1 && sum[0].holes.length === 0 && sum[0].outer.length === 4 && areaOf(sum) > whole * 0.99999
    sums.push(sum)
  }
  return sums
}

const between = (outer: readonly Region[], inner?: readonly Region[]): readonly Region[] =>
  outer === inner ? [] : inner ? difference(outer, inner) : outer

/** One layer. With limits, it has no gap between lenses too small to make. */
export function apertureIn(scene: Scene<Stamp>, limits?: Limits): Layers {
  const aperture = merged(scene, (stamp) => stamp.aperture)
  const { regions, removed } = limits
    ? withoutSlivers(aperture, limits, scene.tile)
    : { regions: aperture, removed: NOTHING_REMOVED }
  return { layers: [regions], removed }
}

/** Two layers: the metal, and the aperture. Without `ranked`, the zones in order of priority, any metal wins. */
export function metalIn(scene: Scene<Stamp>, blocks: Blocks, limits: Limits, ranked?: readonly number[]): Layers {
  const sums = ranked ? sumsOf(scene, ranked) : [merged(scene, (stamp) => stamp.aperture)]
  const metal = ranked
    ? union(ranked.flatMap((index, n) => (blocks(index) ? between(sums[n], sums[n - 1]) : [])))
    : merged(scene, (stamp) => stamp.metal(blocks))
  const { regions, removed } = withoutSlivers(metal, limits, scene.tile)
  return { layers: [regions, sums[sums.length - 1]], removed }
}

/** A layer for each zone. Cleaning the sums, and not the zones, hands each sliver to a neighbour and leaves no gap. */
export function zonesIn(scene: Scene<Stamp>, indices: readonly number[], limits: Limits): Layers {
  const sums = sumsOf(scene, indices)
  const cleaned: (readonly Region[])[] = []
  let total = NOTHING_REMOVED
  for (let n = sums.length - 1; n >= 0; n--) {
    if (sums[n] === sums[n + 1]) {
      cleaned[n] = cleaned[n + 1]
      continue
    }
    const { regions, removed } = withoutSlivers(sums[n], limits, scene.tile)
    const untouched = regions === sums[n] && cleaned[n + 1] === sums[n + 1]
    cleaned[n] = untouched || !cleaned[n + 1] ? regions : intersection(regions, cleaned[n + 1])
    total = together(total, removed)
  }
  return { layers: cleaned.map((sum, n) => between(sum, cleaned[n - 1])), removed: total }
}
