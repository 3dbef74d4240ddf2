// The whole antenna from the front and from the side, with its feeds.

import { type Antenna, isReflector } from '../analysis/antenna.ts'
import { type Box, boxOf, boxOfPoints, contoursOf, widthOf } from '../geometry/region.ts'
import { placeOf } from '../parts/extent.ts'
import type { Part } from '../parts/part.ts'
import { decimal } from '../spec/text.ts'
import { BLUE, FAINT, PLASTIC, WHITE } from './colours.ts'
import { placedPlan } from './plan-shapes.ts'
import { area, cornersOf, label, type Shape, THICK } from './shapes.ts'
import { fromTheSide, isUpright } from './side-view.ts'
import { simplifications } from './simplify.ts'
import { scaleOf, viewOf } from './view.ts'
import { typeset } from './wrap.ts'

/** The order in which parts cover one another from +z. A reflector's ground would hide the rest, and is seen through. */
export function stacked(antenna: Antenna): { inOrder: Part[]; from: string } {
  const inOrder = antenna.parts.toSorted((a, b) => placeOf(a).topMm - placeOf(b).topMm)
  return isReflector(antenna) && inOrder.length > 1
    ? { inOrder: inOrder.reverse(), from: '+z, through the ground' }
    : { inOrder, from: '+z' }
}

function fromTheFront(antenna: Antenna, room: Box): Shape[] {
  const { parts, places } = antenna
  const { inOrder, from } = stacked(antenna)
  const box = boxOfPoints([...cornersOf(boxOf(parts.flatMap((part) => placeOf(part).plan))), ...places])
  const view = viewOf(box, { ...room, minY: room.minY + 4, maxY: room.maxY - 6 })
  const dots = (diameterMm: number, fill: string): Shape => ({
    kind: 'dots',
    dots: places.map((place) => ({ ...view.at(place), diameterMm })),
    fill,
  })
  return [
    label(room.minX, room.maxY - 3, `From ${from}, ${scaleOf(view)}; a dot marks a feed`, {
      colour: FAINT,
      maxWidthMm: widthOf(room),
    }),
    ...inOrder.flatMap((part) =>
      isUpright(part)
        ? [area(view.contours(contoursOf(placeOf(part).plan)), { ...THICK, fill: PLASTIC })]
        : placedPlan(part, view),
    ),
    ...(places.length > 64 ? [dots(places.length > 1000 ? 0.25 : 0.6, BLUE)] : [dots(2.1, WHITE), dots(1.6, BLUE)]),
  ]
}

function offsetFeed({ places }: Antenna): string[] {
  const [{ x, y, z, aim }] = places
  if (places.length > 1 || (x === 0 && y === 0)) return []
  const facing = aim ? `x ${decimal(aim.x, 2)}, y ${decimal(aim.y, 2)}, z 0` : '+z'
  return [
    typeset(`The feed stands at x ${decimal(x, 2)}, y ${decimal(y, 2)}, z ${decimal(z, 2)} mm, and faces ${facing}.`),
  ]
}

export function layoutShapes(antenna: Antenna, box: Box): Shape[] {
  const split = box.minX + 0.46 * widthOf(box)
  const about = [...offsetFeed(antenna), ...simplifications(antenna.parts, true)].join(' ')
  return [
    ...fromTheFront(antenna, { ...box, maxX: split - 3 }),
    ...fromTheSide(antenna, { ...box, minX: split + 3 }),
    label(box.minX, box.minY, about, { colour: FAINT, maxWidthMm: widthOf(box) }),
  ]
}
