// Lines run along x and y, so their clearances are those of boxes.
import type { Contour, Point } from '../../geometry/contour.ts'
import { type Box, boxOfPoints } from '../../geometry/region.ts'

export const EPSILON_MM = 1e-6

export const step = (from: Point, heading: Point, byMm: number): Point => ({
  x: from.x + heading.x * byMm,
  y: from.y + heading.y * byMm,
})
export const opposite = ({ x, y }: Point): Point => ({ x: -x, y: -y })
export const leftOf = ({ x, y }: Point): Point => ({ x: -y, y: x })
export const dot = (a: Point, b: Point): number => a.x * b.x + a.y * b.y

export const headingOf = (from: Point, to: Point): Point =>
  Math.abs(to.x - from.x) > Math.abs(to.y - from.y)
    ? { x: Math.sign(to.x - from.x), y: 0 }
    : { x: 0, y: Math.sign(to.y - from.y) }

/** Takes points from a shape's own frame to the board's. */
export type Frame = (point: Point) => Point

export const frame =
  (origin: Point, xAxis: Point, yAxis: Point): Frame =>
  ({ x, y }) =>
    step(step(origin, xAxis, x), yAxis, y)

export const grown = (box: Box, byMm: number): Box => ({
  minX: box.minX - byMm,
  minY: box.minY - byMm,
  maxX: box.maxX + byMm,
  maxY: box.maxY + byMm,
})

/** The rectangle with two opposite corners. */
export const between = (x0: number, y0: number, x1: number, y1: number): Contour => [
  { x: x0, y: y0 },
  { x: x1, y: y0 },
  { x: x1, y: y1 },
  { x: x0, y: y1 },
]

export const cornersOf = (box: Box): Contour => between(box.minX, box.minY, box.maxX, box.maxY)
export const boxAround = (boxes: readonly Box[]): Box => boxOfPoints(boxes.flatMap(cornersOf))
export const boxAlong = (from: Point, to: Point, widthMm: number): Box => grown(boxOfPoints([from, to]), widthMm / 2)

export function closerThan(a: Box, b: Box, gapMm: number): boolean {
  const gap = gapMm - EPSILON_MM
  return a.minX - b.maxX < gap && b.minX - a.maxX < gap && a.minY - b.maxY < gap && b.minY - a.maxY < gap
}

/** What is on the board so far, sorted into square cells. */
export class Obstacles {
  private readonly cells = new Map<number, Set<Box>>()
  private readonly cellMm: number

  constructor(cellMm: number) {
    this.cellMm = cellMm
  }

  /** Stops, and says so, when `visit` returns true. */
  private someCell(box: Box, visit: (key: number) => boolean): boolean {
    const size = this.cellMm
    for (let i = Math.floor(box.minX / size); i * size <= box.maxX; i++) {
      for (let j = Math.floor(box.minY / size); j * size <= box.maxY; j++) {
        if (visit(i * 32768 + j)) return true
      }
    }
    return false
  }

  add(boxes: readonly Box[]): void {
    for (const box of boxes) {
      this.someCell(box, (key) => {
        this.cells.set(key, (this.cells.get(key) ?? new Set<Box>()).add(box))
        return false
      })
    }
  }

  remove(boxes: readonly Box[]): void {
    for (const box of boxes) {
      this.someCell(box, (key) => {
        this.cells.get(key)?.delete(box)
        return false
      })
    }
  }

  /** Runs `work` with `boxes` on the board. */
  with<T>(boxes: readonly Box[], work: () => T): T {
    this.add(boxes)
    const result = work()
    this.remove(boxes)
    return result
  }

  near(box: Box, gapMm: number): Box[] {
    const found = new Set<Box>()
    this.someCell(grown(box, gapMm), (key) => {
      for (const other of this.cells.get(key) ?? []) if (closerThan(box, other, gapMm)) found.add(other)
      return false
    })
    return [...found]
  }

  crowds(box: Box, gapMm: number): boolean {
    return this.someCell(grown(box, gapMm), (key) => {
      for (const other of this.cells.get(key) ?? []) if (closerThan(box, other, gapMm)) return true
      return false
    })
  }
}
