// R12 has no light polyline and no statement of units.
import { decimal } from '../../spec/text.ts'
import type { DxfLayer } from './entities.ts'

const pairs = (...values: (string | number)[]): string =>
  values.map((value) => (typeof value === 'number' ? decimal(value, 10) : value)).join('\n')

export function r12Of(layers: readonly DxfLayer[]): string {
  const entities = layers.flatMap(({ name, circles, loops }) => [
    ...circles.map(({ centre, radius }) => pairs(0, 'CIRCLE', 8, name, 10, centre.x, 20, centre.y, 30, 0, 40, radius)),
    ...loops.flatMap((loop) => [
      pairs(0, 'POLYLINE', 8, name, 66, 1, 10, 0, 20, 0, 30, 0, 70, 1),
      ...loop.map(({ x, y, bulge }) => pairs(0, 'VERTEX', 8, name, 10, x, 20, y, 30, 0, ...(bulge ? [42, bulge] : []))),
      pairs(0, 'SEQEND', 8, name),
    ]),
  ])
  return [
    pairs(0, 'SECTION', 2, 'HEADER', 9, '$ACADVER', 1, 'AC1009', 0, 'ENDSEC', 0, 'SECTION', 2, 'TABLES'),
    pairs(
      0,
      'TABLE',
      2,
      'LTYPE',
      70,
      1,
      0,
      'LTYPE',
      2,
      'CONTINUOUS',
      70,
      0,
      3,
      'Solid',
      72,
      65,
      73,
      0,
      40,
      0,
      0,
      'ENDTAB',
    ),
    pairs(0, 'TABLE', 2, 'LAYER', 70, layers.length),
    ...layers.map(({ name, colour }) => pairs(0, 'LAYER', 2, name, 70, 0, 62, colour, 6, 'CONTINUOUS')),
    pairs(0, 'ENDTAB', 0, 'ENDSEC', 0, 'SECTION', 2, 'ENTITIES'),
    ...entities,
    pairs(0, 'ENDSEC', 0, 'EOF\n'),
  ].join('\n')
}
