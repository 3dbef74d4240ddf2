import type { Point } from '../geometry/contour.ts'

/** Gives the indices, in rising order, of the points within `reachMm` of a place, and of some that are farther. */
export function neighbourFinder(points: readonly Point[], reachMm: number): (place: Point) => readonly number[] {
  const keyOf = (column: number, row: number): number => column * 67_108_859 + row
  const squares = new Map<number, number[]>()
  points.forEach(({ x, y }, index) => {
    const [column, row] = [Math.floor(x / reachMm), Math.floor(y / reachMm)]
    for (let n = 0; n < 9; n++) {
      const key = keyOf(column + (n % 3) - 1, row + Math.floor(n / 3) - 1)
      const found = squares.get(key)
      if (found) found.push(index)
      else squares.set(key, [index])
    }
  })
  return ({ x, y }) => squares.get(keyOf(Math.floor(x / reachMm), Math.floor(y / reachMm))) ?? []
}
