// Routes the tree from the patches up, smallest groups first, and then its trunk to the edge of the board.
import { distance, type Point } from '../../geometry/contour.ts'
import { type Box, boxOfPoints, middleOf } from '../../geometry/region.ts'
import { both, type Divider, type Pair } from './dividers.ts'
import { claimOf, join } from './join.ts'
import { bendCost, type Field, findWire } from './maze.ts'
import type { Patch } from './patch.ts'
import { boxAround, dot, frame, grown, leftOf, Obstacles, opposite, step } from './plane.ts'
import type { Rules } from './rules.ts'
import { type Branch, type Grouping, groupingOf, type Input, placed, type Terminal } from './tree.ts'
import { bendsOf, copperOf, drawnMm, isClear, type Wire } from './wire.ts'

export interface Layout {
  readonly rules: Rules
  readonly patch: Patch
  readonly positions: readonly Point[]
  /** The direction of the electric field. */
  readonly field: Point
  readonly amplitudes: readonly number[]
  /** The line to add for each element. */
  readonly extrasMm: readonly number[]
  readonly dividerFor: (share: number) => Divider
  readonly keepOut: readonly Box[]
  readonly leastBox: Box
}

export interface Routed {
  /** Its wire ends on the edge of `box`. */
  readonly trunk: Branch
  readonly outward: Point
  readonly box: Box
}

/** A patch with its stub, which bends onto the nearest axis where the patch stands aslant. */
export function patchInput({ rules, patch, positions, field, extrasMm }: Layout, element: number, sign: number): Input {
  const up = sign > 0 ? field : opposite(field)
  const place = frame(positions[element], opposite(leftOf(up)), up)
  const heading = Math.abs(up.x) > Math.abs(up.y) + 1e-9 ? { x: -Math.sign(up.x), y: 0 } : { x: 0, y: -Math.sign(up.y) }
  const feed = place({ x: 0, y: patch.feedMm })
  const aslant = dot(heading, up) > -1 + 1e-12
  const knee = place({ x: 0, y: -patch.reachMm - (aslant ? rules.leadMm + patch.widthMm / 4 : 0) })
  const stub = aslant ? [feed, knee, step(knee, heading, rules.line.widthMm)] : [feed, knee]
  const outline = placed([...patch.lineCopper, ...patch.slots], place).flat()
  const point = stub[stub.length - 1]
  const edges = copperOf(stub, rules).map((corner) => {
    const past = dot({ x: corner.x - point.x, y: corner.y - point.y }, heading)
    return step(corner, heading, -Math.max(0, past))
  })
  return {
    point,
    heading,
    body: boxOfPoints([...outline, ...edges]),
    node: { kind: 'leaf', element, sign, frame: place, stub },
    delayMm: (sign > 0 ? 0 : Math.PI / rules.line.radiansPerMm) - extrasMm[element],
    bends: 0,
  }
}

export function leastPitchMm(positions: readonly Point[]): number {
  let least = Infinity
  for (const [i, a] of positions.entries()) {
    for (let j = 0; j < i; j++) least = Math.min(least, distance(a, positions[j]))
  }
  return least
}

/** Bare ground around the copper, so that the outer patches see about what the inner ones do. */
export const borderMm = (rules: Rules): number =>
  Math.max(rules.wavelengthMm / 4, 2 * rules.runMm, 2 * rules.process.edgeClearance)

/** The connector wants this much of the edge on each side of its pin. */
export const LAUNCH_HALF_WIDTH_MM = 7

function trunkFrom(inputs: readonly Input[], layout: Layout, field: Field): Routed | undefined {
  const { obstacles, rules } = field
  const { leastBox, positions } = layout
  const copper = obstacles.near(grown(boxOfPoints(positions), 3 * field.strayMm), 0)
  const inner = [...copper.filter((box) => !layout.keepOut.includes(box)), ...inputs.map(({ body }) => body)]
  const middle = middleOf(leastBox)
  const launch = grown(boxOfPoints([middle]), LAUNCH_HALF_WIDTH_MM)
  const box = boxAround([leastBox, launch, grown(boxAround(inner), borderMm(rules))])
  const clamp = (at: number, low: number, high: number) =>
    Math.min(high - LAUNCH_HALF_WIDTH_MM, Math.max(low + LAUNCH_HALF_WIDTH_MM, at))
  const edgesFor = ({ x, y }: Point): Omit<Terminal, 'body'>[] => [
    { point: { x: clamp(x, box.minX, box.maxX), y: box.minY }, heading: { x: 0, y: 1 } },
    { point: { x: box.minX, y: clamp(y, box.minY, box.maxY) }, heading: { x: 1, y: 0 } },
    { point: { x: clamp(x, box.minX, box.maxX), y: box.maxY }, heading: { x: 0, y: -1 } },
    { point: { x: box.maxX, y: clamp(y, box.minY, box.maxY) }, heading: { x: -1, y: 0 } },
  ]
  const costOf = (wire: Wire) => drawnMm(wire) + bendsOf(wire) * bendCost(rules)
  let best: (Routed & { cost: number }) | undefined
  for (const asideMm of [0, 4 * rules.runMm, -4 * rules.runMm, field.strayMm / 4, -field.strayMm / 4]) {
    for (const input of inputs) {
      for (const edge of edgesFor({ x: input.point.x + asideMm, y: input.point.y + asideMm })) {
        if (best && distance(input.point, edge.point) >= best.cost) continue
        const end = { ...edge, body: boxOfPoints([edge.point]) }
        const wire = obstacles.with([input.body], () => {
          const found = findWire(input, end, field, grown(box, -rules.leadMm))
          return found && isClear(found, obstacles, rules) ? found : undefined
        })
        if (!wire || (best && costOf(wire) > best.cost - 1e-3)) continue
        best = { trunk: { wire, node: input.node }, outward: opposite(edge.heading), box, cost: costOf(wire) }
      }
    }
    if (best && bendsOf(best.trunk.wire) <= 2) break
  }
  return best
}

interface Attempt {
  readonly cut: 'x' | 'y'
  readonly sides: readonly number[]
  readonly roomy: boolean
}

/** Patches all fed from one side stay in phase at every frequency, so that comes first. */
const ATTEMPTS: readonly Attempt[] = [[1], [-1], [1, -1]].flatMap((sides) =>
  [true, false].flatMap((roomy) => (['y', 'x'] as const).map((cut) => ({ cut, sides, roomy }))),
)

interface Group {
  readonly halves?: Pair<Group>
  readonly power: number
  readonly count: number
  inputs: readonly Input[]
  claim: readonly Box[]
}

function attempt(layout: Layout, pitchMm: number, { cut, sides, roomy }: Attempt): Routed | undefined {
  const { rules, positions } = layout
  const obstacles = new Obstacles(pitchMm / 2)
  const comfortMm = Math.max(rules.gapMm, roomy ? Math.min(rules.wavelengthMm / 2, pitchMm / 6) : 0)
  const field = { obstacles, rules, comfortMm, strayMm: 2 * pitchMm + 4 * rules.runMm }
  obstacles.add(layout.keepOut)
  const offer = (group: Group, inputs: readonly Input[]): void => {
    group.inputs = inputs
    group.claim = inputs.flatMap((input) => claimOf(input, rules))
    obstacles.add(group.claim)
  }
  const groups: Group[] = []
  const gather = (grouping: Grouping): Group => {
    if (typeof grouping === 'number') {
      const leaf: Group = { power: layout.amplitudes[grouping] ** 2, count: 1, inputs: [], claim: [] }
      const fits = (input: Input) => !claimOf(input, rules).some((box) => obstacles.crowds(box, rules.gapMm))
      offer(leaf, sides.map((sign) => patchInput(layout, grouping, sign)).filter(fits))
      return leaf
    }
    const halves = both((half) => gather(grouping[half]))
    const [a, b] = halves
    groups.push({ halves, power: a.power + b.power, count: a.count + b.count, inputs: [], claim: [] })
    return groups[groups.length - 1]
  }
  const root = gather(groupingOf(positions, cut))
  for (const group of groups.toSorted((a, b) => a.count - b.count)) {
    const [a, b] = group.halves as Pair<Group>
    obstacles.remove([...a.claim, ...b.claim])
    offer(group, join([a.inputs, b.inputs], layout.dividerFor(a.power / group.power), field))
    if (group.inputs.length === 0) return undefined
  }
  obstacles.remove(root.claim)
  return root.inputs.length > 0 ? trunkFrom(root.inputs, layout, field) : undefined
}

export function route(layout: Layout): Routed | undefined {
  const { positions, rules } = layout
  const box = boxOfPoints(positions)
  const spread = (box.maxX - box.minX + box.maxY - box.minY) / (2 * Math.sqrt(positions.length))
  const pitchMm = positions.length > 1 ? Math.max(leastPitchMm(positions), spread, rules.runMm) : rules.wavelengthMm
  for (const way of ATTEMPTS) {
    const routed = attempt(layout, pitchMm, way)
    if (routed) return routed
  }
  return undefined
}
