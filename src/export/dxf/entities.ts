import type { Circle, Contour } from '../../geometry/contour.ts'

/** What a DXF layer holds, with numbers already rounded. */
export interface DxfLayer {
  readonly name: string
  /** From AutoCAD's index of colours. */
  readonly colour: number
  readonly circles: readonly Circle[]
  readonly loops: readonly Contour[]
}
