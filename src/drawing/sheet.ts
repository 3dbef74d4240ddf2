// A drawing sheet's frame, and its title block after ISO 7200.
import { circle } from '../geometry/contour.ts'
import { type Box, widthOf } from '../geometry/region.ts'
import { FAINT } from './colours.ts'
import {
  area,
  boxAt,
  CENTRE_LINE,
  inset,
  label,
  PAPERS,
  type Page,
  panel,
  rule,
  type Shape,
  THICK,
  THIN,
} from './shapes.ts'

export interface Titles {
  readonly title: string
  readonly notes: string
  readonly revision: string
  readonly owner: string
  readonly date: string
  readonly paper: keyof typeof PAPERS
}

export interface Sheet {
  readonly shapes: readonly Shape[]
  readonly scale: string
}

const MARGIN_MM = 10
const ROW_MM = 9
const GUTTER_MM = 5

/** Sheets lie in landscape. */
export const paperOf = ({ paper }: Titles): Box => boxAt(0, 0, PAPERS[paper].heightMm, PAPERS[paper].widthMm)

/** All that is left for drawing, and the same as three columns. */
export function roomOf(titles: Titles): { room: Box; columns: Box[] } {
  const frame = inset(paperOf(titles), MARGIN_MM)
  const room = inset({ ...frame, minY: frame.minY + 2 * ROW_MM }, 3, 1.5)
  const width = (widthOf(room) - 2 * GUTTER_MM) / 3
  const columns = [0, 1, 2]
    .map((n) => room.minX + n * (width + GUTTER_MM))
    .map((minX) => ({ ...room, minX, maxX: minX + width }))
  return { room, columns }
}

/** First-angle projection: a cone, and to its right the view from its small end. */
const projectionSymbol = (x: number, y: number): Shape[] => [
  area(
    [
      [
        { x, y: y - 1.2 },
        { x: x + 5, y: y - 2.3 },
        { x: x + 5, y: y + 2.3 },
        { x, y: y + 1.2 },
      ],
    ],
    THIN,
  ),
  area(
    [2.3, 1.2].map((radius) => circle(radius, { x: x + 9.5, y })),
    THIN,
  ),
  rule(x - 1, y, x + 13, y, { ...CENTRE_LINE, dash: [2, 0.5, 0.4, 0.5] }),
]

/** `facts` are the fields that belong to the part: its name, material and the like. */
export function framed(sheets: readonly Sheet[], titles: Titles, facts: Readonly<Record<string, string>>): Page[] {
  const paper = paperOf(titles)
  const frame = inset(paper, MARGIN_MM)
  const row = (bottom: number, fields: readonly [name: string, value: string, weight: number][]): Shape[] => {
    const unit = widthOf(frame) / fields.reduce((sum, field) => sum + field[2], 0)
    let left = frame.minX
    return fields.flatMap(([name, value, weight]) => {
      const x = left
      left += weight * unit
      return [
        panel(boxAt(x, bottom, left, bottom + ROW_MM)),
        label(x + 1.2, bottom + ROW_MM - 2.6, name, { sizeMm: 1.9, colour: FAINT }),
        label(x + 1.2, bottom + 1.8, value, { sizeMm: 3.1, bold: name === 'Title', maxWidthMm: left - x - 2.4 }),
      ]
    })
  }
  return sheets.map(({ shapes, scale }, n) => ({
    widthMm: paper.maxX,
    heightMm: paper.maxY,
    shapes: [
      ...shapes,
      panel(frame, THICK),
      ...row(frame.minY + ROW_MM, [
        ['Title', titles.title, 7],
        ...Object.entries(facts).map(([name, value]): [string, string, number] => [name, value, 2.25]),
      ]),
      ...row(frame.minY, [
        ['Owner', titles.owner, 4],
        ['Created by', 'fresnelfab', 1.5],
        ['Approved by', '', 1.5],
        ['Date of issue', titles.date, 1.7],
        ['Revision', titles.revision, 1],
        ['Units', 'mm', 0.8],
        ['General tolerance', 'ISO 2768-m', 1.7],
        ['Scale', scale, 1],
        ['Sheet', `${n + 1} of ${sheets.length}`, 1.6],
        ['', '', 1.2],
      ]),
      ...projectionSymbol(frame.maxX - 16.5, frame.minY + ROW_MM / 2),
    ],
  }))
}
