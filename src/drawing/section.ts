import { union } from '../geometry/booleans.ts'
import { type Contour, circle, type Point } from '../geometry/contour.ts'
import { type Box, boxOfPoints, contoursOf, heightOf, region, widthOf } from '../geometry/region.ts'
import { scanner } from '../geometry/scan.ts'
import { allHolesOf, heightsOf, outlineOf } from '../parts/extent.ts'
import { pointsAlong } from '../parts/formed.ts'
import { infillSection } from '../parts/infill.ts'
import type { Part } from '../parts/part.ts'
import { isMeshOnly, type Solid } from '../parts/solid.ts'
import { heightAt } from '../parts/surface.ts'
import { decimal, fixed } from '../spec/text.ts'
import { PLASTIC } from './colours.ts'
import { across, upward } from './dimension.ts'
import { plusMinus } from './notes.ts'
import { cutOf, isRound } from './plan.ts'
import { area, boxAt, CENTRE_LINE, cornersOf, label, panel, rule, type Shape, THICK, THIN } from './shapes.ts'
import { scaleOf, type View, viewOf } from './view.ts'

/** Where its section's plane cuts a part, with its x across and its z upward. */
export function sectionOf(part: Part): Contour[] {
  if (part.kind === 'turned' && part.infill)
    return contoursOf(union(infillSection(part.infill).map((piece) => region(piece))))
  if (part.kind === 'plate' && part.drapedOn) {
    const { drapedOn: surface, ...flat } = part
    const raised = ({ x, y }: Point): Point => ({ x, y: y + heightAt(surface, { x, y: 0 }) })
    return sectionOf(flat).map((contour) => pointsAlong(contour, surface.reachMm / 50).map(raised))
  }
  if (part.kind === 'turned') {
    const halves = part.profiles.flatMap((profile) => [profile, profile.map(({ x, y }) => ({ x: -x, y }))])
    return contoursOf(union(halves.map((half) => region(half))))
  }
  const [bottomMm, topMm] = heightsOf(part)
  const solid = part.kind === 'board' && !part.substrate ? part.copper[0].regions : outlineOf(part)
  const steps = part.kind === 'plate' ? part.steps : [{ regions: solid, bottomMm, topMm }]
  const cut = allHolesOf(part).filter(({ y, diameterMm }) => Math.abs(y - cutOf(part)) < diameterMm / 2)
  const bores = scanner(cut.map((hole) => circle(hole.diameterMm / 2, hole)))(cutOf(part))
  const blocks = steps.flatMap((step) => {
    const edges = scanner(contoursOf(step.regions))(cutOf(part))
    const all = [...edges, ...bores.filter((x) => edges.findIndex((edge) => edge > x) % 2 === 1)].sort((a, b) => a - b)
    return all.flatMap((x, n) =>
      n % 2 ? [region(cornersOf(boxAt(all[n - 1] - 0.001, step.bottomMm, x + 0.001, step.topMm)))] : [],
    )
  })
  return steps.length > 1 ? contoursOf(union(blocks)) : blocks.map(({ outer }) => outer)
}

export function hatched(contours: readonly Contour[], within: Box, fill = PLASTIC): Shape[] {
  const rise = heightOf(within)
  const lines = Array.from({ length: Math.ceil((widthOf(within) + rise) / 1.6) }, (_, n) =>
    rule(within.minX + 1.6 * n - rise, within.minY, within.minX + 1.6 * n, within.maxY, { ...THIN, widthMm: 0.1 }),
  )
  return [
    area(contours, { fill }),
    { kind: 'clip', to: contours, shapes: lines },
    area(contours, { ...THICK, widthMm: 0.25 }),
  ]
}

const onPaper = (box: Box, view: View): Box => boxOfPoints(cornersOf(box).map(view.at))

/** The values, less those that would be written over the one before. */
function spaced(values: readonly number[], scale: number): number[] {
  const kept: number[] = []
  for (const value of values.toSorted((a, b) => a - b))
    if (!((value - kept[kept.length - 1]) * scale < 3)) kept.push(value)
  return kept
}

function detailOf(solid: Solid, contours: readonly Contour[], window: Box, room: Box): Shape[] {
  const view = viewOf(window, boxAt(room.minX + 5, room.minY + 6, room.maxX - 32, room.maxY - 30))
  const paper = onPaper(window, view)
  const corners = contours.flat().filter(({ x }) => x >= window.minX && x <= window.maxX + 0.01)
  const walls = contours.flatMap((contour) =>
    contour.filter(({ x }, n) => Math.abs(x - contour[(n + 1) % contour.length].x) < 0.003),
  )
  const cutHoles =
    solid.kind === 'plate' ? (solid.perforation?.holes.filter(({ y }) => Math.abs(y - cutOf(solid)) < 0.01) ?? []) : []
  const places = cutHoles.length > 0 ? cutHoles : walls
  const xs = spaced(
    places.map(({ x }) => x).filter((x) => x >= window.minX && x <= window.maxX + 0.01),
    view.scale,
  )
  const sizes = new Map(cutHoles.map(({ x, diameterMm }) => [x, ` ⌀${decimal(diameterMm)}`]))
  const heights =
    solid.kind === 'plate'
      ? solid.steps.flatMap(({ bottomMm, topMm }) => [bottomMm, topMm])
      : corners.filter(({ x }) => walls.some((wall) => Math.abs(wall.x - x) < 0.003)).map(({ y }) => y)
  const exact = solid.kind === 'turned'
  return [
    label(
      room.minX + 2,
      room.maxY - 4,
      `Detail B, ${scaleOf(view)}: distances from the axis, and heights above the −z face`,
      { bold: true, sizeMm: 3 },
    ),
    {
      kind: 'clip',
      to: [cornersOf(boxAt(paper.minX, paper.minY - 1, paper.maxX + 1, paper.maxY + 1))],
      shapes: [
        ...hatched(view.contours(contours), paper),
        ...(cutHoles.length > 0 ? [panel({ ...paper, minX: paper.minX - 1 })] : []),
      ],
    },
    ...xs.flatMap((x) => {
      const at = view.at({ x, y: 0 }).x
      return [
        rule(at, paper.maxY + 1, at, paper.maxY + 4),
        label(at + 0.8, paper.maxY + 5, `${exact ? 'R' : ''}${fixed(x, exact ? 3 : 2)}${sizes.get(x) ?? ''}`, {
          upright: true,
          sizeMm: 2.4,
        }),
      ]
    }),
    ...spaced(isMeshOnly(solid) ? [] : heights, view.scale).flatMap((y) => {
      const at = view.at({ x: 0, y }).y
      const text = y > window.minY + 1e-4 ? `${fixed(y - window.minY, 3)} ${plusMinus(solid.depthToleranceMm)}` : '0'
      return [rule(paper.maxX + 1, at, paper.maxX + 6, at), label(paper.maxX + 7, at - 0.8, text, { sizeMm: 2.4 })]
    }),
  ]
}

/** The hatched section above, and its outer part enlarged below. */
export function sectionFigure(solid: Solid, room: Box): { shapes: Shape[]; view: View } {
  const cut = sectionOf(solid)
  const draped = solid.kind === 'plate' && solid.drapedOn && boxOfPoints(cut.flat())
  const [bottomMm, topMm] = draped ? [draped.minY, draped.maxY] : heightsOf(solid)
  const { minX, maxX } = boxOfPoints(cut.length > 0 ? cut.flat() : contoursOf(outlineOf(solid)).flat())
  const box = boxAt(minX, bottomMm, maxX, topMm)
  const split = room.minY + 0.55 * heightOf(room)
  const view = viewOf(box, boxAt(room.minX + 24, split + 14, room.maxX - 24, room.maxY - 16))
  const paper = onPaper(box, view)
  const axis = view.at({ x: 0, y: 0 }).x
  const window = { ...box, minX: maxX - Math.min(widthOf(box) / 2, Math.max(4 * heightOf(box), widthOf(box) / 5)) }
  const marked = onPaper(window, view)
  const [low, high] = [
    { x: paper.minX, y: paper.minY },
    { x: paper.minX, y: paper.maxY },
  ]
  const shapes = [
    label(
      room.minX + 2,
      room.maxY - 5,
      `Section A–A, ${scaleOf(view)}${solid.kind === 'plate' && solid.upright ? '' : ', with the feed below'}`,
      { bold: true, sizeMm: 3 },
    ),
    ...hatched(view.contours(cut), paper),
    rule(axis, paper.minY - 4, axis, paper.maxY + 5, CENTRE_LINE),
    ...across(
      low,
      { x: paper.maxX, y: paper.minY },
      paper.minY - 9,
      `${isRound(solid) ? '⌀' : ''}${decimal(widthOf(box), solid.kind === 'turned' ? 3 : 2)}`,
    ),
    ...upward(low, high, paper.minX - 10, `${decimal(heightOf(box))} ${plusMinus(solid.depthToleranceMm)}`),
    panel(boxAt(marked.minX, marked.minY - 2, marked.maxX + 2, marked.maxY + 2), { ...THIN, dash: [1.5, 1] }),
    label(marked.maxX + 3, marked.maxY + 1, 'B', { bold: true, sizeMm: 3.2 }),
    ...detailOf(solid, cut, window, { ...room, maxY: split }),
  ]
  return { shapes, view }
}
