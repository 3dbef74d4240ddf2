import { COPPER, FAR_COPPER, floorColour, INK } from '../drawing/colours.ts'
import { type PlanLayer, planLayersOf } from '../drawing/plan-layers.ts'
import { svgPath } from '../drawing/svg-path.ts'
import { boxOf, contoursOf, heightOf, widthOf } from '../geometry/region.ts'
import { outlineOf } from '../parts/extent.ts'
import type { Part } from '../parts/part.ts'
import { decimal, escapeXml } from '../spec/text.ts'
import type { WriteContext } from './format.ts'

const MARGIN_MM = 1

function* groupOf({ name, role, regions, holes, shade = 0 }: PlanLayer): Generator<string> {
  const fill = role === 'floor' ? floorColour(shade) : name === 'COPPER_TOP' ? COPPER : FAR_COPPER
  const style =
    role === 'copper' || role === 'floor'
      ? `fill="${fill}" fill-rule="evenodd"`
      : `fill="none" stroke="${INK}" stroke-width="0.1"`
  yield `<g id="${name}" ${style}>\n`
  for (const region of regions) yield `<path d="${svgPath(contoursOf([region]))}"/>\n`
  for (const { x, y, diameterMm } of holes)
    yield `<circle cx="${decimal(x, 4)}" cy="${decimal(-y, 4)}" r="${decimal(diameterMm / 2, 4)}"/>\n`
  yield '</g>\n'
}

/** An id may come only once, and drills or depths under a micrometre apart have one name. */
function mergedByName(layers: readonly PlanLayer[]): PlanLayer[] {
  const merged = new Map<string, PlanLayer>()
  for (const layer of layers) {
    const { regions = [], holes = [] }: Partial<PlanLayer> = merged.get(layer.name) ?? {}
    merged.set(layer.name, { ...layer, regions: regions.concat(layer.regions), holes: holes.concat(layer.holes) })
  }
  return [...merged.values()]
}

/** One user unit is a millimetre, and the origin is the lens's. */
export function* svgOf(part: Part, { title, notes }: Pick<WriteContext, 'title' | 'notes'>): Generator<string> {
  const box = boxOf(outlineOf(part))
  const [width, height] = [widthOf(box), heightOf(box)].map((mm) => decimal(mm + 2 * MARGIN_MM, 4))
  const corner = `${decimal(box.minX - MARGIN_MM, 4)} ${decimal(-box.maxY - MARGIN_MM, 4)}`
  const [outline, ...layers] = mergedByName(planLayersOf(part))
  yield [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}mm" height="${height}mm" viewBox="${corner} ${width} ${height}">`,
    `<title>${escapeXml(title)}</title>`,
    ...(notes ? [`<desc>${escapeXml(notes)}</desc>`] : []),
    '',
  ].join('\n')
  for (const layer of [...layers, outline]) yield* groupOf(layer)
  yield '</svg>\n'
}
