// An enlarged patch of a board whose pattern is too fine to make out on its plan.
import { rectangle } from '../geometry/contour.ts'
import { boxOfPoints, contoursOf, heightOf, middleOf, widthOf } from '../geometry/region.ts'
import type { Board } from '../parts/part.ts'
import { decimal } from '../spec/text.ts'
import { lineAcross, withoutMarks } from './edge-tables.ts'
import { type Block, heading } from './flow.ts'
import { planShapes } from './plan-shapes.ts'
import { boxAt } from './shapes.ts'
import { scaleOf, type View, viewAt, viewOf } from './view.ts'
import { typeset } from './wrap.ts'

/** On paper, a line or a gap is lost under the first width, and clear at the second. */
const LOST_MM = 0.15
const CLEAR_MM = 0.6
const HEIGHT_MM = 36

export function closeUp(board: Board, plan: View): Block[] {
  if (board.crate || board.components) return []
  const { y, edges } = board.copper
    .map(({ regions }) => lineAcross(contoursOf(withoutMarks(regions))))
    .reduce((most, other) => (other.edges.length > most.edges.length ? other : most))
  const spans = edges.slice(1).map((to, n) => ({ x: to, widthMm: to - edges[n] }))
  // A quartile passes over the slivers where the line grazes an edge.
  const fine = spans.sort((a, b) => a.widthMm - b.widthMm)[Math.floor(spans.length / 4)]
  if (spans.length < 8 || fine.widthMm < 1e-4 || fine.widthMm * plan.scale >= LOST_MM) return []
  const unit = boxAt(0, 0, fine.widthMm, fine.widthMm)
  const { scale } = viewOf(unit, boxAt(0, 0, CLEAR_MM, CLEAR_MM))
  const middle = { x: fine.x, y }
  const draw: Block['draw'] = (box) => {
    const window = boxOfPoints(rectangle(widthOf(box) / scale, (heightOf(box) - 1) / scale, middle))
    const [, ...inside] = planShapes(board, viewAt(scale, middle, middleOf(box)), window)
    return inside
  }
  return [
    heading(`Detail about x = ${typeset(decimal(fine.x, 1))}, y = ${typeset(decimal(y, 1))}, ${scaleOf({ scale })}`),
    { heightMm: HEIGHT_MM, draw },
  ]
}
