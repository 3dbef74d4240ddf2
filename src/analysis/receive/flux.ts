// The power density near sheets of current, a line of points at a time. Points that lie whole cells apart
// see the same offsets to the sources, so the line shares one table of the dipole's field.
import { addDipoleField } from '../../feeds/dipole.ts'
import type { Illumination } from '../../feeds/illumination.ts'
import type { CurrentSheet } from '../current-sheet.ts'

export interface Line {
  readonly along: 'x' | 'y'
  readonly first: { readonly x: number; readonly y: number; readonly z: number }
  /** Cells from one point to the next. */
  readonly stride: number
  readonly count: number
}

/** Where Ex, Ey, Hx and Hy stand among a field's twelve numbers. */
const TRANSVERSE = [0, 2, 6, 8]

function addSheet({ kind, along, zMm, grid, values }: CurrentSheet, k: number, line: Line, fields: Float64Array): void {
  const { columns, rows, cellMm, firstXMm, firstYMm } = grid
  const { first, stride, count } = line
  const isX = line.along === 'x'
  const [length, lanes, step, laneStep] = isX ? [columns, rows, 2, 2 * columns] : [rows, columns, 2 * columns, 2]
  const moments = new Float64Array(8)
  moments[(kind === 'electric' ? 0 : 4) + (along === 'x' ? 0 : 2)] = cellMm * cellMm
  const tables = TRANSVERSE.map(() => new Float64Array(2 * (length + stride * (count - 1))))
  const [one, sources] = [new Float64Array(12), new Float64Array(2 * length)]
  for (let lane = 0; lane < lanes; lane++) {
    let [from, to] = [length, 0]
    for (let n = 0, at = lane * laneStep; n < length; n++, at += step) {
      sources[2 * n] = values[at]
      sources[2 * n + 1] = values[at + 1]
      if (values[at] === 0 && values[at + 1] === 0) continue
      from = Math.min(from, n)
      to = n + 1
    }
    const span = stride * (count - 1)
    // Entry m is for a source m − span cells along the lane, as the first point sees it.
    for (let m = from; m < to + span && from < to; m++) {
      const x = first.x - firstXMm - cellMm * (isX ? m - span : lane)
      const y = first.y - firstYMm - cellMm * (isX ? lane : m - span)
      addDipoleField(k, moments, x, y, first.z - zMm, one.fill(0))
      for (let n = 0; n < 4; n++) {
        tables[n][2 * m] = one[TRANSVERSE[n]]
        tables[n][2 * m + 1] = one[TRANSVERSE[n] + 1]
      }
    }
    for (let n = 0; n < 4 && from < to; n++) {
      // A current has no curl along itself.
      if (n === (kind === 'electric' ? 2 : 0) + (along === 'x' ? 0 : 1)) continue
      const table = tables[n]
      for (let point = 0; point < count; point++) {
        const shift = 2 * (span - point * stride)
        let re = 0
        let im = 0
        for (let at = 2 * from; at < 2 * to; at += 2) {
          re += sources[at] * table[at + shift] - sources[at + 1] * table[at + shift + 1]
          im += sources[at] * table[at + shift + 1] + sources[at + 1] * table[at + shift]
        }
        fields[12 * point + TRANSVERSE[n]] += re
        fields[12 * point + TRANSVERSE[n] + 1] += im
      }
    }
  }
}

/** The power density toward −z at each point, against that of the arriving wave. The sheets share one cell size. */
export function fluxAlong(sheets: readonly CurrentSheet[], k: number, line: Line, direct?: Illumination): number[] {
  const fields = new Float64Array(12 * line.count)
  const pointOf = (n: number): Float64Array => fields.subarray(12 * n, 12 * n + 12)
  const { x, y, z } = line.first
  for (let n = 0; n < line.count; n++) {
    const offsetMm = n * line.stride * sheets[0].grid.cellMm
    direct?.near(x + (line.along === 'x' ? offsetMm : 0), y + (line.along === 'y' ? offsetMm : 0), z, pointOf(n))
  }
  for (const sheet of sheets) addSheet(sheet, k, line, fields)
  return Array.from({ length: line.count }, (_, n) => pointOf(n)).map((f) =>
    Math.abs(f[0] * f[8] + f[1] * f[9] - f[2] * f[6] - f[3] * f[7]),
  )
}
