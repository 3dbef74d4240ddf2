import type { Board } from '../parts/part.ts'
import { decimal } from '../spec/text.ts'
import { SUBSTRATE } from './colours.ts'
import { type Block, heading } from './flow.ts'
import { metalColour } from './plan-shapes.ts'
import { boxAt, label, panel, THIN } from './shapes.ts'

export function stackUp(board: Board): Block[] {
  const { copper, substrate, metal, metalThicknessMm, artworkOnly } = board
  if (artworkOnly) return []
  const layer = (heightMm: number, fill: string, text: string): Block => ({
    heightMm,
    keepWithNext: true,
    draw: ({ minX, minY, maxX, maxY }) => [
      panel(boxAt(minX + 1, minY, minX + 24, maxY), { ...THIN, fill }),
      label(minX + 27, (minY + maxY) / 2 - 0.9, text, { maxWidthMm: maxX - minX - 27 }),
    ],
  })
  const [top, ...lower] = copper.map(({ side }) =>
    layer(
      2.4,
      metalColour(board),
      substrate
        ? `${side} ${metal.name}, ${decimal(1000 * metalThicknessMm, 1)} µm`
        : `${metal.name}, ${decimal(metalThicknessMm)} mm`,
    ),
  )
  const core = substrate
    ? [layer(6, SUBSTRATE, `${substrate.material.name}, ${decimal(substrate.thicknessMm)} mm`)]
    : []
  const layers = copper[0].side === 'top' ? [top, ...core, ...lower] : [...core, top, ...lower]
  return [heading('Stack-up, not to scale'), ...layers, { heightMm: 1, draw: () => [] }]
}
