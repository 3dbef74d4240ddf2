// The whole antenna as solids, for a file that shows how its parts stand together.
import { difference } from '../geometry/booleans.ts'
import { annulus } from '../geometry/region.ts'
import { heightsOf } from '../parts/extent.ts'
import type { Board, Part } from '../parts/part.ts'
import type { Plate, Solid } from '../parts/solid.ts'

/** A board is its substrate, without the foil; bare metal is the metal. */
function plateOf(board: Board): Plate {
  const { name, process, edgeToleranceMm, notes, substrate, metal, copper, holes } = board
  const [bottomMm, topMm] = heightsOf(board)
  const drilled = holes.map((hole) => annulus(0, hole.diameterMm / 2, hole))
  const outline = substrate ? [board.outline] : difference(copper[0].regions, drilled)
  return {
    kind: 'plate',
    name,
    process,
    edgeToleranceMm,
    notes,
    copiesAt: board.copiesAt,
    material: substrate?.material ?? { name: metal.name, kind: 'custom', permittivity: 1, lossTangent: 0 },
    outline,
    steps: [{ regions: outline, bottomMm, topMm }],
    holes: substrate ? holes : [],
    depthToleranceMm: process.tolerance,
    cutterDiameterMm: process.minGap,
  }
}

/** A board that is rolled or slotted together has no solid. */
export const solidsOf = (parts: readonly Part[]): Solid[] =>
  parts.flatMap((part) => (part.kind !== 'board' ? part : part.rolledOn || part.crate ? [] : plateOf(part)))
