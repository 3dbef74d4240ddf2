import type { FieldMap } from '../analysis/receive/index.ts'
import type { Contour } from '../geometry/contour.ts'
import { type Box, heightOf, widthOf } from '../geometry/region.ts'
import { decimal } from '../spec/text.ts'
import { blend, FAINT } from './colours.ts'
import { area, boxAt, cornersOf, label, panel, type Shape } from './shapes.ts'
import { typeset } from './wrap.ts'

const RAMP = ['#14173b', '#27628f', '#2fa88a', '#b9d94a', '#fff6c4']
const RANGE_DB = 25
const BANDS = 25

function colourOf(band: number): string {
  const place = (band * (RAMP.length - 1)) / BANDS
  return blend(RAMP[Math.floor(place)], RAMP[Math.floor(place) + 1], place % 1)
}

/** Where each run of true values starts, and the place after its end. */
const runsOf = (row: readonly boolean[]): [number, number][] =>
  row.flatMap((lit, n): [number, number][] => (lit && !row[n - 1] ? [[n, [...row, false].indexOf(false, n)]] : []))

/** Levels in bands of a decibel, down from the highest, with their scale beside them. */
export function heatMap({ acrossMm, upMm, levelsDb }: FieldMap, names: readonly [string, string], box: Box): Shape[] {
  const sideMm = Math.min(widthOf(box) - 32, heightOf(box) - 11)
  const field = boxAt(box.minX + 14, box.minY + 9, box.minX + 14 + sideMm, box.minY + 9 + sideMm)
  const topDb = Math.max(...levelsDb.map((row) => Math.max(...row)))
  const [width, height] = [sideMm / acrossMm.length, sideMm / upMm.length]
  const bandOf = (db: number): number => Math.min(BANDS - 1, Math.floor(BANDS * (1 + (db - topDb) / RANGE_DB)))
  // Each band covers all that is as bright or brighter, so what shows at a seam is the band under it.
  const bands = Array.from({ length: BANDS }, (_, band): Contour[] =>
    levelsDb.flatMap((row, j) =>
      runsOf(row.map((db) => band > 0 && bandOf(db) >= band)).map(([from, to]) =>
        cornersOf(
          boxAt(
            field.minX + from * width,
            field.minY + j * height,
            field.minX + to * width,
            field.minY + (j + 1) * height,
          ),
        ),
      ),
    ),
  )
  const small = { sizeMm: 2.3, colour: FAINT }
  const ends = (values: readonly number[]): [number, string][] =>
    [0, 0.5, 1].map((t) => [t, typeset(decimal(values[0] + t * (values[values.length - 1] - values[0]), 1))])
  return [
    panel(field, { fill: colourOf(0) }),
    ...bands.flatMap((cells, band) => [
      // A hairline of the same colour hides the seams between cells.
      area(cells, { fill: colourOf(band), stroke: colourOf(band), widthMm: 0.05 }),
      panel(boxAt(field.maxX + 2, field.minY + (band * sideMm) / BANDS, field.maxX + 4.5, field.maxY), {
        fill: colourOf(band),
      }),
    ]),
    ...ends(acrossMm).map(([t, text]) =>
      label(field.minX + t * sideMm, field.minY - 3.2, text, { ...small, anchor: 'middle' }),
    ),
    ...ends(upMm).map(([t, text]) =>
      label(field.minX - 1, field.minY + t * (sideMm - 1.8), text, { ...small, anchor: 'end' }),
    ),
    ...ends([topDb - RANGE_DB, topDb]).map(([t, text]) =>
      label(field.maxX + 5.3, field.minY + t * (sideMm - 1.8), `${text} dB`, small),
    ),
    label(field.minX + sideMm / 2, box.minY + 2, `${names[0]}, mm`, { anchor: 'middle', sizeMm: 2.5 }),
    label(box.minX + 3, field.minY + sideMm / 2, `${names[1]}, mm`, { anchor: 'middle', upright: true, sizeMm: 2.5 }),
  ]
}
