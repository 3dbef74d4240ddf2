import { type Contour, circle, distance, moved, ORIGIN, polar } from '../geometry/contour.ts'
import { asAnnulus, type Box, boxOf, contoursOf, heightOf, widthOf } from '../geometry/region.ts'
import { drillsOf, outlineOf } from '../parts/extent.ts'
import { seenFromFront } from '../parts/formed.ts'
import type { Part } from '../parts/part.ts'
import type { Turned } from '../parts/solid.ts'
import { decimal } from '../spec/text.ts'
import { COPPER, FAINT, FAR_COPPER, floorColour, PLASTIC, SUBSTRATE, WHITE } from './colours.ts'
import { across, leader, upward } from './dimension.ts'
import { stripNumbers } from './formed-tables.ts'
import { planLayersOf } from './plan-layers.ts'
import { area, boxAt, CENTRE_LINE, label, rule, type Shape, THICK, THIN } from './shapes.ts'
import { scaleOf, type View, viewOf } from './view.ts'

/** The circles where a turned body has an upright wall, which a sloping face would otherwise hide. */
const risersOf = ({ profiles }: Turned): Contour[] =>
  profiles.flatMap((profile) =>
    profile.filter(({ x }, n) => x > 0 && x === profile.at(n - 1)?.x).map(({ x }) => circle(x)),
  )

/** The y of a part's section: through a row of its holes, and just clear of the axis, where corners and the ends of arcs lie. */
export const cutOf = (part: Part): number => (part.kind === 'plate' ? (part.perforation?.origin.y ?? 0) : 0) + 1e-4

/** A part as it looks from +z. */
export function planShapes(part: Part, view: View): Shape[] {
  const [outline, ...layers] = planLayersOf(part, 'regions')
  const edge = view.contours(contoursOf(outline.regions))
  const ground = part.kind !== 'board' ? PLASTIC : part.substrate ? SUBSTRATE : undefined
  const uppermost = layers.findLast(({ role }) => role === 'copper')?.name
  const drawn = layers.map(({ name, role, regions, holes, shade = 0 }): Shape => {
    const contours = view.contours(contoursOf(regions))
    if (role === 'copper') return area(contours, { fill: name === uppermost ? COPPER : FAR_COPPER })
    if (role === 'floor')
      return area(contours, {
        ...THIN,
        widthMm: 0.1,
        fill: floorColour(shade),
        dash: name.includes('UNDERSIDE') ? [1, 0.6] : undefined,
      })
    const dots = holes.map((hole) => ({ ...view.at(hole), diameterMm: hole.diameterMm * view.scale }))
    return holes.length > 100
      ? { kind: 'dots', dots, fill: FAINT }
      : area(
          dots.map((dot) => circle(dot.diameterMm / 2, dot)),
          { ...THIN, fill: WHITE },
        )
  })
  return [
    ...(ground ? [area(edge, { fill: ground })] : []),
    ...drawn,
    ...(part.kind === 'turned' ? [area(view.contours(risersOf(part)), { ...THIN, widthMm: 0.1 })] : []),
    area(edge, part.kind === 'board' && !part.substrate ? THIN : THICK),
  ]
}

/** The same in the antenna, where a part that is made once may stand in many places. */
export function placedPlan(part: Part, view: View): Shape[] {
  const seen = seenFromFront(part)
  if (!part.copiesAt) return planShapes(seen, view)
  return part.copiesAt.flatMap((by) =>
    planShapes(seen, {
      scale: view.scale,
      at: ({ x, y }) => view.at({ x: x + by.x, y: y + by.y }),
      contours: (contours) => view.contours(contours.map((contour) => moved(contour, by))),
    }),
  )
}

/** Whether the outline is a circle about the axis. */
export function isRound(part: Part): boolean {
  return outlineOf(part)
    .map(asAnnulus)
    .every((ring) => ring && distance(ring.centre, ORIGIN) < 1e-6)
}

function holeCallout(part: Part, view: View, room: Box): Shape[] {
  const drill = drillsOf(part.holes).findLast(({ plated }) => !plated)
  if (!drill) return []
  const { holes, diameterMm } = drill
  const shown = holes.reduce((best, hole) => (hole.x + hole.y > best.x + best.y ? hole : best))
  const radii = holes.map((hole) => distance(hole, ORIGIN))
  const onCircle = isRound(part) && Math.max(...radii) - Math.min(...radii) < 0.01
  const tip = polar((view.scale * diameterMm) / 2, Math.PI / 4, view.at(shown))
  const text = `${holes.length}× ⌀${decimal(diameterMm)} through${onCircle ? `, on ⌀${decimal(2 * radii[0], 2)}` : ''}`
  return [
    ...(onCircle ? [area(view.contours([circle(radii[0])]), CENTRE_LINE)] : []),
    ...leader(tip, { x: Math.min(tip.x + 8, room.maxX - 3), y: room.maxY - 8 }, -1, text),
  ]
}

/** The plan with its axes and main dimensions. */
export function planFigure(part: Part, room: Box): { shapes: Shape[]; view: View } {
  const box = boxOf(outlineOf(part))
  const view = viewOf(box, boxAt(room.minX + 16, room.minY + 14, room.maxX - 10, room.maxY - 15))
  const [low, high, origin] = [{ x: box.minX, y: box.minY }, { x: box.maxX, y: box.maxY }, ORIGIN].map(view.at)
  const round = isRound(part)
  const cut = view.at({ x: 0, y: cutOf(part) }).y
  const base = round ? origin.y : low.y
  const section =
    part.kind === 'board'
      ? []
      : [low.x - 6.5, high.x + 6.5].flatMap((x) => [
          rule(x - 2, cut, x + 2, cut, { ...THICK, widthMm: 0.6 }),
          label(x, cut - 4.2, 'A', { bold: true, anchor: 'middle', sizeMm: 3.2 }),
        ])
  const shapes = [
    label(room.minX + 2, room.maxY - 5, `Plan, seen from +z, ${scaleOf(view)}`, { bold: true, sizeMm: 3 }),
    ...planShapes(part, view),
    ...stripNumbers(part, view),
    rule(low.x - 3, origin.y, high.x + 4, origin.y, CENTRE_LINE),
    rule(origin.x, low.y - 3, origin.x, high.y + 4, CENTRE_LINE),
    label(high.x + 2, origin.y + 1.2, 'x'),
    label(origin.x + 1.2, high.y + 2, 'y'),
    ...section,
    ...across({ x: low.x, y: base }, { x: high.x, y: base }, low.y - 9, `${round ? '⌀' : ''}${decimal(widthOf(box))}`),
    ...(round ? [] : upward(low, { x: low.x, y: high.y }, low.x - 11, decimal(heightOf(box)))),
    ...holeCallout(part, view, room),
  ]
  return { shapes, view }
}
