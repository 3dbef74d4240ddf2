import type { Point } from '../../geometry/contour.ts'
import { boxOf, type Region } from '../../geometry/region.ts'
import { insideTest } from '../../geometry/scan.ts'
import type { Board, CopperLayer } from '../../parts/part.ts'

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
