// What a laser or water jet follows. Every loop is drawn once, and the outside last, as it must be cut.
import { offset } from '../../geometry/booleans.ts'
import { type Contour, circle } from '../../geometry/contour.ts'
import type { Board } from '../../parts/part.ts'

/** With a kerf, the paths are those of the middle of the beam, half a kerf into the waste. */
export function cutPathsOf(
  { copper, holes }: Board,
  kerfMm: number,
): Record<'CUTOUTS' | 'HOLES' | 'OUTLINE', Contour[]> {
  const metal = offset(copper[0].artwork, kerfMm / 2)
  return {
    CUTOUTS: metal.flatMap((piece) => piece.holes),
    HOLES: holes.flatMap((hole) => (hole.diameterMm > kerfMm ? [circle((hole.diameterMm - kerfMm) / 2, hole)] : [])),
    OUTLINE: metal.map(({ outer }) => outer),
  }
}
