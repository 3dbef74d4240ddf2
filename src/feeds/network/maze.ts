// The cheapest wire between two terminals, by A* on the lines that skirt the obstacles.
import type { Point } from '../../geometry/contour.ts'
import { type Box, boxOfPoints } from '../../geometry/region.ts'
import { boxAlong, EPSILON_MM, grown, type Obstacles, step } from './plane.ts'
import type { Rules } from './rules.ts'
import type { Terminal } from './tree.ts'
import type { Wire } from './wire.ts'

export interface Field {
  readonly obstacles: Obstacles
  readonly rules: Rules
  /** Lines keep this far from other copper where that costs little length. */
  readonly comfortMm: number
  /** How far a wire may stray outside the box of its ends. */
  readonly strayMm: number
}

/** What a bend, and each millimetre closer than is comfortable, are worth in millimetres of line. */
export const bendCost = (rules: Rules): number => 2 * rules.runMm
export const CROWDING_COST = 1

const HEADINGS: readonly Point[] = [
  { x: 1, y: 0 },
  { x: 0, y: 1 },
  { x: -1, y: 0 },
  { x: 0, y: -1 },
]
const indexOf = ({ x, y }: Point): number => HEADINGS.findIndex((heading) => heading.x === x && heading.y === y)

interface Visit {
  readonly i: number
  readonly j: number
  readonly heading: number
  readonly cost: number
  readonly estimate: number
  readonly previous?: Visit
}

function push(heap: Visit[], visit: Visit): void {
  let n = heap.length
  for (; n > 0 && heap[(n - 1) >> 1].estimate > visit.estimate; n = (n - 1) >> 1) heap[n] = heap[(n - 1) >> 1]
  heap[n] = visit
}

function pop(heap: Visit[]): Visit {
  const [top, last] = [heap[0], heap.pop() as Visit]
  let n = 0
  for (let child = 1; child < heap.length; n = child, child = 2 * n + 1) {
    if (child + 1 < heap.length && heap[child + 1].estimate < heap[child].estimate) child++
    if (heap[child].estimate >= last.estimate) break
    heap[n] = heap[child]
  }
  if (heap.length > 0) heap[n] = last
  return top
}

/** The coordinates along one axis at which a wire may run. */
function tracks(ends: number[], edges: number[][], low: number, high: number, { rules, comfortMm }: Field): number[] {
  const half = rules.line.widthMm / 2
  const around = ends.flatMap((end) => [end - rules.runMm, end + rules.runMm])
  const skirting = edges.flatMap(([min, max]) =>
    [rules.gapMm, comfortMm].flatMap((gap) => [min - gap - half, max + gap + half]),
  )
  return [...ends, ...around, (ends[0] + ends[1]) / 2, ...skirting.filter((at) => at >= low && at <= high)]
    .sort((a, b) => a - b)
    .filter((at, n, all) => n === 0 || at - all[n - 1] > EPSILON_MM / 10)
}

/** Without the points that lie on a straight line. */
function cornersOnly(points: readonly Point[]): Point[] {
  const level = (a: Point, b: Point) => Math.abs(a.y - b.y) < Math.abs(a.x - b.x)
  return points.filter(
    (point, n) => n === 0 || n === points.length - 1 || level(points[n - 1], point) !== level(point, points[n + 1]),
  )
}

const MOST_VISITS = 200_000

/** The bodies of both terminals must be among the obstacles. The wire stays inside `bounds`, if they are given. */
export function findWire(from: Terminal, to: Terminal, field: Field, bounds?: Box): Wire | undefined {
  const { obstacles, rules } = field
  const [start, goal] = [from, to].map(({ point, heading }) => step(point, heading, rules.leadMm))
  const window = bounds ?? grown(boxOfPoints([start, goal]), field.strayMm)
  const boxes = obstacles.near(window, field.comfortMm)
  const [xEdges, yEdges] = [boxes.map((box) => [box.minX, box.maxX]), boxes.map((box) => [box.minY, box.maxY])]
  const xs = tracks([start.x, goal.x], xEdges, window.minX, window.maxX, field)
  const ys = tracks([start.y, goal.y], yEdges, window.minY, window.maxY, field)
  const find = (all: number[], at: number) => all.findIndex((track) => Math.abs(track - at) < EPSILON_MM)
  const [goalI, goalJ, arrival] = [find(xs, goal.x), find(ys, goal.y), (indexOf(to.heading) + 2) % 4]
  const bend = bendCost(rules)
  const heap: Visit[] = []
  const seen = new Set<number>()
  const keyOf = (i: number, j: number, heading: number) => (i * ys.length + j) * 4 + heading
  push(heap, { i: find(xs, start.x), j: find(ys, start.y), heading: indexOf(from.heading), cost: 0, estimate: 0 })

  const advance = (visit: Visit, heading: number): void => {
    const { x, y } = HEADINGS[heading]
    const turns = heading !== visit.heading
    const here = { x: xs[visit.i], y: ys[visit.j] }
    let [i, j, run] = [visit.i, visit.j, 0]
    // After a bend the wire runs far enough to bend again; the goal's own lead counts toward that.
    while (run < (turns ? rules.runMm - EPSILON_MM : EPSILON_MM / 100)) {
      i += x
      j += y
      if (xs[i] === undefined || ys[j] === undefined) return
      run = Math.abs(xs[i] - here.x) + Math.abs(ys[j] - here.y)
      if (i === goalI && j === goalJ && heading === arrival) break
    }
    const arrives = i === goalI && j === goalJ
    if (seen.has(keyOf(i, j, heading)) || (arrives && heading === (arrival + 2) % 4)) return
    const box = boxAlong(here, { x: xs[i], y: ys[j] }, rules.line.widthMm)
    const crowded = obstacles.crowds(box, field.comfortMm)
    if (crowded && obstacles.crowds(box, rules.gapMm)) return
    const bends = Number(turns) + Number(arrives && heading !== arrival)
    const cost = visit.cost + run * (crowded ? 1 + CROWDING_COST : 1) + bends * bend
    const left = Math.abs(xs[i] - goal.x) + Math.abs(ys[j] - goal.y)
    // Leaning a little on the distance left breaks the ties among the many wires of one length.
    push(heap, { i, j, heading, cost, estimate: cost + 1.01 * left, previous: visit })
  }

  while (heap.length > 0 && seen.size < MOST_VISITS) {
    const visit = pop(heap)
    if (visit.i === goalI && visit.j === goalJ) {
      const points = [to.point]
      for (let at: Visit | undefined = visit; at; at = at.previous) points.push({ x: xs[at.i], y: ys[at.j] })
      return cornersOnly([...points, from.point].reverse())
    }
    const key = keyOf(visit.i, visit.j, visit.heading)
    if (seen.has(key)) continue
    seen.add(key)
    for (const turn of [0, 1, 3]) advance(visit, (visit.heading + turn) % 4)
  }
  return undefined
}
