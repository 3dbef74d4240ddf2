// Routes the tree from the patches up, smallest groups first, and then its trunk to the edge of the board.
import { distance, type Point } from '../../geometry/contour.ts'
import { type Box, boxOfPoints, heightOf, middleOf, widthOf } from '../../geometry/region.ts'
import { both, type Divider, type Pair } from './dividers.ts'
import { claimOf, join, LEAST_FORESIGHT } from './join.ts'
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
  /** The length and bends of its paths, as millimetres of line. */
  readonly cost: number
}

/** A patch with its stub, which bends onto the nearest axis where the patch stands aslant. */
export function patchInput(
  { rules, patch, positions, field, extrasMm }: Layout,
  element: number,
  sign: number,
  marginMm = 0,
): Input {
  const up = sign > 0 ? field : opposite(field)
  const place = frame(positions[element], opposite(leftOf(up)), up)
  const heading = Math.abs(up.x) > Math.abs(up.y) + 1e-9 ? { x: -Math.sign(up.x), y: 0 } : { x: 0, y: -Math.sign(up.y) }
  const feed = place({ x: 0, y: patch.feedMm })
  const aslant = dot(heading, up) > -1 + 1e-12
  const knee = place({
    x: 0,
    y: -patch.reachMm - (aslant ? 1.5 * marginMm + rules.leadMm + patch.widthMm / 2 : marginMm),
  })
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
    body: boxAround([grown(boxOfPoints(outline), marginMm), boxOfPoints(edges)]),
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
  const costOf = (wire: Wire, { delayMm, bends }: Input) =>
    delayMm + drawnMm(wire) + (bends + bendsOf(wire)) * bendCost(rules)
  let best: Routed | undefined
  for (const asideMm of [0, 4 * rules.runMm, -4 * rules.runMm, field.strayMm / 4, -field.strayMm / 4]) {
    for (const input of inputs) {
      for (const edge of edgesFor({ x: input.point.x + asideMm, y: input.point.y + asideMm })) {
        const mostCost = (best?.cost ?? Infinity) - input.delayMm - input.bends * bendCost(rules)
        if (distance(input.point, edge.point) >= mostCost) continue
        const end = { ...edge, body: boxOfPoints([edge.point]) }
        const wire = obstacles.with([input.body], () => {
          const found = findWire(input, end, field, 1.5 * mostCost, grown(box, -rules.leadMm))?.wire
          return found && isClear(found, obstacles, rules) ? found : undefined
        })
        if (!wire || (best && costOf(wire, input) > best.cost - 1e-3)) continue
        best = { trunk: { wire, node: input.node }, outward: opposite(edge.heading), box, cost: costOf(wire, input) }
      }
    }
    if (best && bendsOf(best.trunk.wire) <= 2) break
  }
  return best
}

interface Attempt {
  readonly cut: 'x' | 'y'
  readonly sides: readonly number[]
  /** From 1, for lines well clear of patches and of each other, down to 0 for the clearance alone. */
  readonly roominess: number
  readonly foresight: number
}

const attemptsOf = (roominess: number, choices: number[][]): Attempt[] =>
  choices.flatMap((sides) =>
    [LEAST_FORESIGHT, 0.6].flatMap((foresight) =>
      (['y', 'x'] as const).map((cut) => ({ cut, sides, roominess, foresight })),
    ),
  )

/** Patches all fed from one side stay in phase at every frequency, so feeding from either side comes last. */
const ROUNDS: readonly Attempt[][] = [
  ...[1, 0.4, 0].map((roominess) => attemptsOf(roominess, [[1], [-1]])),
  ...[0.4, 0].map((roominess) => attemptsOf(roominess, [[1, -1]])),
]

/** Routings are compared until they have placed this many elements among them. */
const EFFORT = 200

interface Group {
  readonly halves?: Pair<Group>
  readonly power: number
  readonly count: number
  readonly centre: Point
  /** Where its own wire will head: the middle between it and the group that it joins. */
  next?: Point
  inputs: readonly Input[]
  claim: readonly Box[]
}

function nearestEdge({ x, y }: Point, box: Box): Point {
  return widthOf(box) < heightOf(box) - 1e-3 ? { x: box.minX, y } : { x, y: box.minY }
}

function attempt(layout: Layout, pitchMm: number, { cut, sides, roominess, foresight }: Attempt): Routed | undefined {
  const { rules, positions } = layout
  const obstacles = new Obstacles(pitchMm / 2)
  const comfortMm = Math.max(rules.gapMm, roominess * Math.min(5 * rules.gapMm, pitchMm / 8))
  // Lines that pass close to a patch detune it.
  const marginMm = Math.max(0, roominess * Math.min(rules.wavelengthMm / 4, pitchMm / 10) - rules.gapMm)
  const field = { obstacles, rules, comfortMm, foresight, strayMm: 1.5 * pitchMm + 4 * rules.runMm }
  obstacles.add(layout.keepOut)
  const offer = (group: Group, inputs: readonly Input[]): void => {
    group.inputs = inputs
    group.claim = inputs.flatMap((input) => claimOf(input, rules))
    obstacles.add(group.claim)
  }
  const groups: Group[] = []
  const gather = (grouping: Grouping): Group => {
    if (typeof grouping === 'number') {
      const leaf: Group = {
        power: layout.amplitudes[grouping] ** 2,
        count: 1,
        centre: positions[grouping],
        inputs: [],
        claim: [],
      }
      const fits = (input: Input) => !claimOf(input, rules).some((box) => obstacles.crowds(box, rules.gapMm))
      offer(leaf, sides.map((sign) => patchInput(layout, grouping, sign, marginMm)).filter(fits))
      return leaf
    }
    const halves = both((half) => gather(grouping[half]))
    const [a, b] = halves
    const centre = middleOf(boxOfPoints([a.centre, b.centre]))
    for (const half of halves) half.next = centre
    groups.push({ halves, centre, power: a.power + b.power, count: a.count + b.count, inputs: [], claim: [] })
    return groups[groups.length - 1]
  }
  const root = gather(groupingOf(positions, cut))
  for (const group of groups.toSorted((a, b) => a.count - b.count)) {
    const [a, b] = group.halves as Pair<Group>
    obstacles.remove([...a.claim, ...b.claim])
    offer(
      group,
      join(
        [a.inputs, b.inputs],
        layout.dividerFor(a.power / group.power),
        group.next ?? nearestEdge(group.centre, layout.leastBox),
        field,
      ),
    )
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
  for (const round of ROUNDS) {
    const routings: Routed[] = []
    for (const way of round) {
      const routed = attempt(layout, pitchMm, way)
      if (routed && routings.push(routed) * positions.length >= EFFORT) break
    }
    if (routings.length > 0) return routings.reduce((best, other) => (other.cost < best.cost - 1e-3 ? other : best))
  }
  return undefined
}
