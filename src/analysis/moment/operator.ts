// The matrix of basis.ts, as a product. The field of a symmetric current is the field of one part of it, added to its
// own images. So only that part is transformed, and the padded grid is 1.5 times the layout's size instead of twice.
import type { Grid } from '../current-sheet.ts'
import { addDrop, type Basis, divergence, multiply } from './basis.ts'
import type { LinearMap } from './cocr.ts'
import type { Convolution, ConvolutionPlan } from './convolution.ts'

/** The corner of the window that holds the first rooftop of every unknown. */
export function windowOf({ count, starts, places }: Basis, { columns, rows }: Grid) {
  let [firstColumn, firstRow] = [columns - 1, rows - 1]
  for (let n = 0; n < count; n++) {
    firstColumn = Math.min(firstColumn, places[starts[n]] % columns)
    firstRow = Math.min(firstRow, Math.floor(places[starts[n]] / columns) % rows)
  }
  return { firstColumn, firstRow }
}

export function operatorOf(basis: Basis, plan: ConvolutionPlan, convolution: Convolution): LinearMap {
  const { count, starts, places, weights, cut } = basis
  const { columns, rows, firstColumn, firstRow, kh } = plan
  const { currents, conjugateFields, imaginaryStep } = convolution
  const componentOf = (place: number): number => Math.floor(place / (columns * rows))
  const rowOf = (place: number): number => Math.floor(place / columns) % rows
  const targets = places.map((place) => convolution.fieldIndex(componentOf(place), place % columns, rowOf(place)))
  const sources = starts.subarray(0, count).map((start) => {
    const place = places[start]
    return convolution.currentIndex(componentOf(place), (place % columns) - firstColumn, rowOf(place) - firstRow)
  })
  const charges = new Float64Array(2 * cut.length)
  return (values, result) => {
    for (let n = 0; n < count; n++) {
      currents[sources[n]] = values[2 * n] / weights[starts[n]]
      currents[sources[n] + imaginaryStep] = values[2 * n + 1] / weights[starts[n]]
    }
    convolution.run()
    multiply(basis.own, values, result)
    for (let n = 0; n < count; n++) {
      for (let image = starts[n]; image < starts[n + 1]; image++) {
        result[2 * n] += weights[image] * conjugateFields[targets[image]]
        result[2 * n + 1] -= weights[image] * conjugateFields[targets[image] + imaginaryStep]
      }
    }
    divergence(basis, values, charges)
    for (let at = 0; at < charges.length; at++) charges[at] *= -cut[at >> 1] / (kh * kh)
    addDrop(basis, charges, result)
  }
}
