import Drawing from 'dxf-writer'
// @ts-expect-error: dxf-writer has no types for this module.
import Handle from 'dxf-writer/src/Handle.js'
import type { DxfLayer } from './entities.ts'

export function r2007Of(layers: readonly DxfLayer[]): string {
  // dxf-writer numbers its objects from one counter for the whole process, so a second build would differ.
  Handle.seed = 0
  const drawing = new Drawing()
  drawing.setUnits('Millimeters')
  for (const { name, colour, circles, loops } of layers) {
    drawing.addLayer(name, colour, 'CONTINUOUS').setActiveLayer(name)
    for (const { centre, radius } of circles) drawing.drawCircle(centre.x, centre.y, radius)
    // It writes a third number as the bulge, though its types have only two.
    for (const loop of loops)
      drawing.drawPolyline(
        loop.map(({ x, y, bulge = 0 }) => [x, y, bulge] as unknown as [number, number]),
        true,
      )
  }
  return `${drawing.toDxfString()}\n`
}
