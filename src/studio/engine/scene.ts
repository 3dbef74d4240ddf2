// Finished parts as the 2D view draws them: the layers of the part's own DXF.
import { planLayersOf } from '../../drawing/plan-layers.ts'
import type { Contour } from '../../geometry/contour.ts'
import { type Box, boxOf, contoursOf } from '../../geometry/region.ts'
import { outlineOf } from '../../parts/extent.ts'
import type { Hole, Part } from '../../parts/part.ts'
import type { Report } from '../../pipeline/report.ts'
import type { Outcome } from '../../pipeline/run.ts'
import type { Draft } from '../state/draft.ts'
import { keyOf } from './stages.ts'

/** Each names a colour of the page's theme. */
export type Stuff = 'substrate' | 'plastic' | 'metal' | 'copper' | 'far-copper' | 'floor' | 'hole'

export interface Layer {
  readonly name: string
  readonly stuff: Stuff
  /** For a floor, its depth as a share of the deepest. */
  readonly shade?: number
  readonly contours: readonly Contour[]
  /** The x, y and radius of each. */
  readonly holes: Float64Array
}

export interface Plan {
  readonly name: string
  readonly box: Box
  /** The outline comes first. */
  readonly layers: readonly Layer[]
}

export interface Scene {
  readonly key: string
  readonly stem: string
  readonly report: Report
  readonly plans: readonly Plan[]
  /** The values that were left to the program, laid out as in a spec. */
  readonly chosen: unknown
}

export function packHoles(holes: readonly Hole[]): Float64Array {
  const packed = new Float64Array(3 * holes.length)
  for (const [n, { x, y, diameterMm }] of holes.entries()) {
    packed[3 * n] = x
    packed[3 * n + 1] = y
    packed[3 * n + 2] = diameterMm / 2
  }
  return packed
}

function planOf(part: Part): Plan {
  const bare = part.kind === 'board' && !part.substrate
  const layers = planLayersOf(part, 'regions').map(({ name, role, regions, holes, shade }): Layer => {
    const contours = contoursOf(regions)
    const stuffs = {
      outline: bare ? 'hole' : part.kind === 'board' ? 'substrate' : 'plastic',
      copper: bare ? 'metal' : name === 'COPPER_TOP' ? 'copper' : 'far-copper',
      floor: 'floor',
      holes: 'hole',
    } as const
    return { name, stuff: stuffs[role], shade, contours, holes: packHoles(holes) }
  })
  return { name: part.name, box: boxOf(outlineOf(part)), layers }
}

export const sceneOf = ({ design, assembly, report }: Outcome, draft: Draft): Scene => ({
  key: keyOf(draft),
  stem: design.stem,
  report,
  plans: assembly.antenna.parts.map(planOf),
  chosen: JSON.parse(JSON.stringify(assembly.chosen)),
})
