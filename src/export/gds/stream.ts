// The GDSII stream format, release 6: one cell of filled polygons, in micrometres on a grid of 1 nm.
import type { Region } from '../../geometry/region.ts'
import { bytesOf } from '../content.ts'
import { NM_PER_MM, polygonsOf } from './polygons.ts'

export interface GdsLayer {
  readonly number: number
  readonly regions: readonly Region[]
}

/** Coordinates are 32-bit counts of nanometres. */
export const GDS_REACH_MM = Math.floor(2 ** 31 / NM_PER_MM)

/** The record's type, and then the type of its data. */
const RECORDS = {
  header: 0x0002,
  beginLibrary: 0x0102,
  libraryName: 0x0206,
  units: 0x0305,
  endLibrary: 0x0400,
  beginCell: 0x0502,
  cellName: 0x0606,
  endCell: 0x0700,
  boundary: 0x0800,
  layer: 0x0d02,
  datatype: 0x0e02,
  points: 0x1003,
  endElement: 0x1100,
}

function record(name: keyof typeof RECORDS, values: readonly number[] = [], width: 1 | 2 | 4 = 2): Uint8Array {
  const bytes = new Uint8Array(4 + 2 * Math.ceil((values.length * width) / 2))
  const view = new DataView(bytes.buffer)
  view.setUint16(0, bytes.length)
  view.setUint16(2, RECORDS[name])
  const setter = ({ 1: 'setUint8', 2: 'setInt16', 4: 'setInt32' } as const)[width]
  for (const [n, value] of values.entries()) view[setter](4 + n * width, value)
  return bytes
}

/** A positive real: a power of 16 in excess-64, and then a fraction of 56 bits. */
function real(value: number): number[] {
  const exponent = Math.floor(Math.log2(value) / 4) + 1
  const fraction = BigInt(Math.round(value * 2 ** (56 - 4 * exponent)))
  return [64 + exponent, ...Array.from({ length: 7 }, (_, n) => Number((fraction >> BigInt(48 - 8 * n)) & 255n))]
}

/** When it was changed and when it was read. They are fixed, so that one spec gives one file. */
const DATES = [2000, 1, 1, 0, 0, 0, 2000, 1, 1, 0, 0, 0]

export function gdsStream(name: string, layers: readonly GdsLayer[], toleranceMm: number): Uint8Array {
  const letters = [...(name.match(/\w+/g)?.join('_').slice(0, 32) ?? 'TOP')].map((letter) => letter.charCodeAt(0))
  const elements = layers.flatMap(({ number, regions }) =>
    regions
      .flatMap((piece) => polygonsOf(piece, toleranceMm))
      .flatMap((points) => {
        const closed = [...points, points[0]].flatMap(({ x, y }) => [x, y])
        if (closed.some((value) => Math.abs(value) >= 2 ** 31))
          throw new RangeError(`GDSII ends at ±${GDS_REACH_MM} mm`)
        return [
          record('boundary'),
          record('layer', [number]),
          record('datatype', [0]),
          record('points', closed, 4),
          record('endElement'),
        ]
      }),
  )
  const records = [
    record('header', [600]),
    record('beginLibrary', DATES),
    record('libraryName', letters, 1),
    record('units', [...real(1e-3), ...real(1e-9)], 1),
    record('beginCell', DATES),
    record('cellName', letters, 1),
    ...elements,
    record('endCell'),
    record('endLibrary'),
  ]
  return bytesOf(records)
}
