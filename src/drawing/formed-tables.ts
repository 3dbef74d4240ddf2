// The tables of parts that are slotted together, rolled into a cone, or printed as a lattice.
import { distance, ORIGIN } from '../geometry/contour.ts'
import { boxOf, heightOf, widthOf } from '../geometry/region.ts'
import type { Part } from '../parts/part.ts'
import { decimal, fixed } from '../spec/text.ts'
import { type Block, heading, table } from './flow.ts'
import { label, type Shape } from './shapes.ts'
import type { View } from './view.ts'

const MOST_ARCS = 80

/** In place of the usual tables, where the part has its own. */
export function formedTables(part: Part): Block[] | undefined {
  if (part.kind === 'turned' && part.infill) {
    const { nodes, pitchMm } = part.infill
    const rows = nodes
      .filter(({ i, j, k }) => i === 0 && j === 0 && k < 0)
      .reverse()
      .map(({ k, widthMm }) => [fixed(-(k + 0.5) * pitchMm, 2), fixed(widthMm, 3), fixed(pitchMm - widthMm, 3)])
    return [
      heading(`Struts at a pitch of ${decimal(pitchMm)} mm, mm`),
      ...table(['From the centre', 'Width', 'Gap'], rows),
    ]
  }
  if (part.kind !== 'board') return undefined
  const { regions } = part.copper[0]
  if (part.crate) {
    const rows = part.crate.strips.map(({ along, atMm }, n) => {
      const box = boxOf([regions[n]])
      return [
        `${n + 1}`,
        along,
        `${along === 'x' ? 'y' : 'x'} = ${fixed(atMm, 2)}`,
        fixed(widthOf(box), 2),
        fixed(heightOf(box), 2),
      ]
    })
    const title = `Strips, with slots ${decimal(part.crate.pitchMm)} apart, mm`
    return [
      heading(title),
      ...table(['Strip', 'Along', 'Stands at', 'Length', 'Height'], rows, { weights: [1, 1, 2, 1.4, 1.4] }),
    ]
  }
  if (part.rolledOn?.shape !== 'cone') return undefined
  const radii = [...new Set(regions.flatMap(({ outer }) => outer.map((corner) => fixed(distance(ORIGIN, corner), 3))))]
  const rows = radii.sort((a, b) => Number(a) - Number(b)).map((radius, n) => [`${n + 1}`, radius])
  return rows.length > MOST_ARCS
    ? []
    : [heading('Edges of the copper, about the origin, mm'), ...table(['Edge', 'R'], rows)]
}

export const stripNumbers = (part: Part, view: View): Shape[] =>
  (part.kind === 'board' ? (part.crate?.strips ?? []) : []).map(({ foot }, n) => {
    const { x, y } = view.at({ x: foot.x + (part.kind === 'board' ? (part.crate?.pitchMm ?? 0) / 2 : 0), y: foot.y })
    return label(x, y + 0.6, `${n + 1}`, { anchor: 'middle', bold: true, sizeMm: 2.2 })
  })
