import { widthOf } from '../geometry/region.ts'
import { factsOf } from '../parts/facts.ts'
import type { Part } from '../parts/part.ts'
import { decimal } from '../spec/text.ts'
import { flow, heading, paragraph } from './flow.ts'
import { MOST_TILES, maskSheets } from './mask.ts'
import { notesOf } from './notes.ts'
import { tablesOf } from './part-tables.ts'
import { planFigure } from './plan.ts'
import { sectionFigure } from './section.ts'
import type { Page } from './shapes.ts'
import { framed, roomOf, type Sheet, type Titles } from './sheet.ts'
import { stackUp } from './stack-up.ts'
import { scaleOf } from './view.ts'

/** The fabrication drawing: the plan with notes and tables, then a solid's section or a board's masks. */
export function drawingOf(part: Part, titles: Titles): Page[] {
  const { room, columns } = roomOf(titles)
  const widthMm = widthOf(columns[0])
  const plan = planFigure(part, { ...room, maxX: columns[1].maxX })
  const section = part.kind === 'board' ? undefined : sectionFigure(part, room)
  const masks = part.kind === 'board' ? part.copper.flatMap((layer) => maskSheets(part, layer, titles)) : []
  const notes = [
    ...notesOf(part),
    'The data files govern wherever no dimension is given. x and y are measured from the axis.',
    ...(part.kind === 'board' && masks.length === 0
      ? [`The 1:1 mask is left out, since it would take over ${MOST_TILES} sheets. Plot the SVG file.`]
      : []),
    ...(titles.notes ? [`From the designer: ${titles.notes}`] : []),
  ]
  const blocks = [
    ...(part.kind === 'board' ? stackUp(part) : []),
    heading('Notes'),
    ...notes.flatMap((note, n) => paragraph(note, widthMm, { lead: `${n + 1}.`, sizeMm: 2.3 })),
    ...tablesOf(part),
  ]
  const [beside, ...after] = flow(blocks, (page) => (page === 0 ? columns.slice(2) : columns))
  const sheets: Sheet[] = [
    { shapes: [...plan.shapes, ...beside], scale: scaleOf(plan.view) },
    ...after.map((shapes) => ({ shapes, scale: 'none' })),
    ...(section ? [{ shapes: section.shapes, scale: scaleOf(section.view) }] : []),
  ]
  const { material, massG, volumeMm3 } = factsOf(part)
  const mass =
    massG === null ? `${decimal(volumeMm3 / 1000, 1)} cm³ × its density` : `${decimal(massG, massG < 1 ? 3 : 1)} g`
  return [
    ...framed(sheets, titles, {
      'Fabrication drawing of part': part.name,
      Material: material,
      Process: part.process.name,
      Mass: mass,
    }),
    ...masks,
  ]
}
