import { rectangle } from '../geometry/contour.ts'
import { annulus, boxOf, boxOfPoints, movedRegions, type Region, region } from '../geometry/region.ts'
import { formedPlace } from './formed.ts'
import type { Hole, Part } from './part.ts'

/** The part seen along the z of its own files, one region for each body. */
export function outlineOf(part: Part): readonly Region[] {
  if (part.kind === 'board') return [part.outline]
  if (part.kind === 'plate') return part.outline
  return part.profiles.map(boxOfPoints).map(({ minX, maxX }) => annulus(minX, maxX))
}

/** The lowest and highest z in the part's own files. */
export function heightsOf(part: Part): [number, number] {
  const span = (heights: number[]): [number, number] => [
    heights.reduce((a, b) => Math.min(a, b)),
    heights.reduce((a, b) => Math.max(a, b)),
  ]
  if (part.kind === 'turned') return span(part.profiles.flat().map(({ y }) => y))
  if (part.kind === 'plate') return span(part.steps.flatMap(({ bottomMm, topMm }) => [bottomMm, topMm]))
  const { substrate, copper, metalThicknessMm } = part
  if (substrate) return [substrate.bottomMm, substrate.bottomMm + substrate.thicknessMm]
  return span(copper.flatMap(({ zMm }) => [zMm, zMm + metalThicknessMm]))
}

export function thicknessOf(part: Part): number {
  const [bottom, top] = heightsOf(part)
  return top - bottom
}

/** Where the part lies in the antenna: its plan, and its lowest and highest z. */
export function placeOf(part: Part): { plan: readonly Region[]; bottomMm: number; topMm: number } {
  if (part.copiesAt) {
    const one = placeOf({ ...part, copiesAt: undefined })
    return { ...one, plan: part.copiesAt.flatMap((at) => movedRegions(one.plan, at)) }
  }
  const formed = formedPlace(part)
  if (formed) return formed
  const [bottomMm, topMm] = heightsOf(part)
  if (part.kind !== 'plate' || !part.upright) return { plan: outlineOf(part), bottomMm, topMm }
  const { minX, maxX, minY, maxY } = boxOf(part.outline)
  const plan = rectangle(maxX - minX, topMm - bottomMm, { x: (minX + maxX) / 2, y: -(bottomMm + topMm) / 2 })
  return { plan: [region(plan)], bottomMm: minY, topMm: maxY }
}

/** Mounting holes and the holes of a perforation. */
export const allHolesOf = (part: Part): readonly Hole[] =>
  part.kind === 'plate' && part.perforation ? [...part.perforation.holes, ...part.holes] : part.holes

export interface Drill {
  readonly diameterMm: number
  readonly plated: boolean
  readonly holes: readonly Hole[]
}

/** The holes by drill, smallest first. */
export function drillsOf(holes: readonly Hole[]): Drill[] {
  const drills = new Map<number, Drill & { holes: Hole[] }>()
  for (const hole of holes) {
    const key = 2 * Math.round(hole.diameterMm * 1e4) + (hole.plated ? 1 : 0)
    const drill = drills.get(key) ?? { diameterMm: hole.diameterMm, plated: hole.plated ?? false, holes: [] }
    drills.set(key, drill)
    drill.holes.push(hole)
  }
  return [...drills].sort(([a], [b]) => a - b).map(([, drill]) => drill)
}
