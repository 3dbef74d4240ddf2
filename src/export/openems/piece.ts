import type { Stretch } from '../../geometry/graded-lines.ts'
import type { Triple } from './xml.ts'

/** Something in the model, and what it asks of the mesh. */
export interface Piece {
  readonly properties: readonly string[]
  readonly from: Triple
  readonly to: Triple
  /** The largest cell within it, along x, y and z. */
  readonly cell: Triple
  /** Places that must have a mesh line, because a sheet lies there. */
  readonly sheets?: readonly [readonly number[], readonly number[], readonly number[]]
  /** Heights that are better with one. */
  readonly levels?: readonly number[]
}

export interface Scale {
  readonly frequencyGhz: number
  readonly wavelengthMm: number
  /** The cell in air. */
  readonly cellMm: number
}

export const stretchOf = ({ from, to, cell }: Piece, axis: number): Stretch => ({
  from: from[axis],
  to: to[axis],
  cell: cell[axis],
})

/** Where primitives overlap, the highest wins. */
export const PRIORITY = { dielectric: 1, copper: 2, hole: 3, feed: 4 }
