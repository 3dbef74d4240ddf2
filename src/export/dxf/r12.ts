// R12 has no light polyline and no statement of units.
import type { Box } from '../../geometry/region.ts'
import {
  circlePairs,
  coloursOf,
  type DxfLayer,
  extentPairs,
  pairs,
  UNBROKEN,
  vertexPairs,
  viewPairs,
} from './entities.ts'

const table = (kind: string, records: readonly (readonly [name: string, rest: string])[]): string =>
  pairs(0, 'TABLE', 2, kind, 70, records.length) +
  records.map(([name, rest]) => pairs(0, kind, 2, name, 70, 0) + rest).join('') +
  pairs(0, 'ENDTAB')

export function* r12Of(layers: readonly DxfLayer[], extent: Box): Generator<string> {
  yield pairs(0, 'SECTION', 2, 'HEADER', 9, '$ACADVER', 1, 'AC1009') + extentPairs(extent)
  yield pairs(0, 'ENDSEC', 0, 'SECTION', 2, 'TABLES')
  yield table('VPORT', [['*ACTIVE', viewPairs(extent)]])
  yield table('LTYPE', [['CONTINUOUS', UNBROKEN]])
  yield table(
    'LAYER',
    coloursOf(layers).map(([name, colour]) => [name, pairs(62, colour, 6, 'CONTINUOUS')]),
  )
  yield pairs(0, 'ENDSEC', 0, 'SECTION', 2, 'ENTITIES')
  for (const { name, shapes } of layers) {
    const [circle, polyline, vertex, end] = ['CIRCLE', 'POLYLINE', 'VERTEX', 'SEQEND'].map((kind) =>
      pairs(0, kind, 8, name),
    )
    const closed = pairs(66, 1, 10, 0, 20, 0, 30, 0, 70, 1)
    for (const shape of shapes) {
      if ('radius' in shape) yield circle + circlePairs(shape)
      else yield polyline + closed + shape.map((point) => vertex + vertexPairs(point, '30\n0\n')).join('') + end
    }
  }
  yield pairs(0, 'ENDSEC', 0, 'EOF')
}
