import { distance, type Point } from '../../geometry/contour.ts'
import { boxOfPoints, heightOf, widthOf } from '../../geometry/region.ts'

const CELLS = 2 ** 15
/** How far ahead in the tour a better neighbour is looked for. */
const WINDOW = 40
const MOST_ROUNDS = 4

/** How far along Hilbert's curve a cell of the grid lies. */
function hilbertIndex(column: number, row: number): number {
  let [x, y, index] = [column, row, 0]
  for (let half = CELLS / 2; half >= 1; half /= 2) {
    const right = x >= half
    const upper = y >= half
    index = 4 * index + (upper ? 1 + Number(right) : 3 * Number(right))
    const [u, v] = [x % half, y % half]
    x = upper ? u : right ? half - 1 - v : v
    y = upper ? v : right ? half - 1 - u : u
  }
  return index
}

/** A short path through all the points in n log n time: Hilbert's order, then 2-opt moves between near places in it. */
export function tour<P extends Point>(points: readonly P[]): P[] {
  const box = boxOfPoints(points)
  const scale = (CELLS - 1) / (Math.max(widthOf(box), heightOf(box)) || 1)
  const order = points
    .map((point) => ({
      point,
      index: hilbertIndex(Math.round((point.x - box.minX) * scale), Math.round((point.y - box.minY) * scale)),
    }))
    .sort((a, b) => a.index - b.index)
    .map(({ point }) => point)
  for (let round = 0, improved = true; improved && round < MOST_ROUNDS; round++) {
    improved = false
    for (let i = 0; i < order.length - 3; i++) {
      for (let j = i + 2; j < Math.min(i + WINDOW, order.length - 1); j++) {
        const now = distance(order[i], order[i + 1]) + distance(order[j], order[j + 1])
        const first = distance(order[i], order[j])
        if (first > now || first + distance(order[i + 1], order[j + 1]) > now - 1e-9) continue
        for (let a = i + 1, b = j; a < b; a++, b--) [order[a], order[b]] = [order[b], order[a]]
        improved = true
      }
    }
  }
  return order
}
