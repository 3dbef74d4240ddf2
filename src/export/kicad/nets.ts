import type { Point } from '../../geometry/contour.ts'
import { boxOf, contoursOf, type Region } from '../../geometry/region.ts'
import { insideTest, scanner } from '../../geometry/scan.ts'
import type { Board, Component, CopperLayer } from '../../parts/part.ts'

const ANCHOR_MM = 0.01

export interface Conductor {
  readonly side: CopperLayer['side']
  readonly region: Region
  readonly net: string
}

/** Each piece of copper takes the net of a pad or plated hole on it. One with neither, such as a ring, gets its own. */
export function conductorsOf({ copper, holes, components = [] }: Board): Conductor[] {
  let unnamed = 0
  return copper.flatMap(({ side, artwork }) => {
    const marks: (Point & { net?: string })[] = [
      ...components.flatMap(({ pads }) => pads.filter((pad) => pad.side === side)),
      ...holes.filter(({ net }) => net !== undefined),
    ]
    return artwork.map((region) => {
      const { minX, minY, maxX, maxY } = boxOf([region])
      const near = marks.filter(({ x, y }) => x >= minX && x <= maxX && y >= minY && y <= maxY)
      const mark = near.length > 0 ? near.find(insideTest([region])) : undefined
      return { side, region, net: mark?.net ?? `METAL${++unnamed}` }
    })
  })
}

/** The middle of the widest of a few cuts across a region. */
function pointWithin(region: Region): Point {
  const { minY, maxY } = boxOf([region])
  const crossingsAt = scanner(contoursOf([region]))
  const spans = [0.5, 0.3, 0.7].flatMap((share) => {
    const y = minY + share * (maxY - minY)
    return crossingsAt(y).flatMap((x, n, xs) => (n % 2 ? [{ x: (x + xs[n - 1]) / 2, y, width: x - xs[n - 1] }] : []))
  })
  const inside = insideTest([region])
  const deep = spans.filter(({ x, y }) => inside({ x, y: y - ANCHOR_MM }) && inside({ x, y: y + ANCHOR_MM }))
  const { x, y } = (deep.length > 0 ? deep : spans).reduce((best, span) => (span.width > best.width ? span : best))
  return { x, y }
}

/** KiCad takes a net with no pad for a mistake, so each such piece of copper gets a speck of one inside it. */
export function anchorsOf(conductors: readonly Conductor[], { components = [] }: Board): Component[] {
  const padded = new Set(components.flatMap(({ pads }) => pads.map(({ net }) => net)))
  return conductors
    .filter(({ net }) => !padded.has(net))
    .map(({ side, region, net }, n) => {
      const at = pointWithin(region)
      const pad = { ...at, name: '1', net, side, widthMm: ANCHOR_MM, heightMm: ANCHOR_MM }
      return { ...at, reference: `Z${n + 1}`, value: 'Etched metal', fitted: false, pads: [pad] }
    })
}
