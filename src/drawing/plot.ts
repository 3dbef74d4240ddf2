import type { Point } from '../geometry/contour.ts'
import { type Box, heightOf, widthOf } from '../geometry/region.ts'
import { decimal } from '../spec/text.ts'
import { FAINT, RULE, WHITE } from './colours.ts'
import { boxAt, cornersOf, label, line, panel, rule, type Shape, THIN } from './shapes.ts'
import { textWidth, typeset } from './wrap.ts'

export interface Axis {
  readonly label: string
  /** By default, round figures just outside the data. */
  readonly range?: readonly [number, number]
  readonly step?: number
}

export interface Series {
  readonly label?: string
  readonly points: readonly Point[]
  readonly colour: string
  readonly dash?: readonly number[]
  /** A dot at each point. */
  readonly marks?: 'solid' | 'open'
}

export interface Plot {
  readonly x: Axis
  readonly y: Axis
  readonly series: readonly Series[]
}

function ticksOf(axis: Axis, values: readonly number[], most: number): { low: number; high: number; ticks: number[] } {
  const [least, greatest] = axis.range ?? [
    values.reduce((a, b) => Math.min(a, b), values[0] ?? 0),
    values.reduce((a, b) => Math.max(a, b), values[0] ?? 1),
  ]
  const span = greatest - least || Math.abs(greatest) || 1
  const decade = 10 ** Math.floor(Math.log10(span / most))
  const step = axis.step ?? decade * ([1, 2, 5].find((size) => size * decade >= span / most) ?? 10)
  const [low, high] = axis.range ?? [step * Math.ceil(least / step - 1), step * Math.floor(greatest / step + 1)]
  const first = Math.ceil(low / step - 1e-9)
  return {
    low,
    high,
    ticks: Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, n) => (first + n) * step),
  }
}

/** Lines on a grid, with the legend above it. */
export function plotShapes({ x, y, series }: Plot, box: Box): Shape[] {
  const field = boxAt(box.minX + 13, box.minY + 10, box.maxX - 3, box.maxY - 5)
  const all = series.flatMap(({ points }) => points)
  const across = ticksOf(
    x,
    all.map((point) => point.x),
    widthOf(field) / 12,
  )
  const up = ticksOf(
    y,
    all.map((point) => point.y),
    heightOf(field) / 6,
  )
  const xOf = (value: number): number =>
    field.minX + (widthOf(field) * (value - across.low)) / (across.high - across.low)
  const yOf = (value: number): number =>
    field.minY + heightOf(field) * Math.max(-1, (value - up.low) / (up.high - up.low))
  const grid = { stroke: RULE, widthMm: 0.12 }
  const small = { sizeMm: 2.3, colour: FAINT }
  let left = field.minX
  const legend = series.flatMap(({ label: text, colour, dash }) => {
    if (!text) return []
    const from = left
    left += 12 + textWidth(text, 2.3)
    return [
      rule(from, field.maxY + 2.6, from + 6, field.maxY + 2.6, { stroke: colour, widthMm: 0.35, dash }),
      label(from + 7.2, field.maxY + 1.8, text, { sizeMm: 2.3 }),
    ]
  })
  const curves = series.flatMap(({ points, colour, dash, marks }, n): Shape[] => {
    const placed = points.map((point) => ({ x: xOf(point.x), y: yOf(point.y) }))
    const dots = (diameterMm: number, fill: string): Shape => ({
      kind: 'dots',
      dots: placed.map((at) => ({ ...at, diameterMm })),
      fill,
    })
    return [
      // The first line is the widest, so that it shows where another lies on it.
      line(placed, { stroke: colour, widthMm: dash ? 0.2 : n === 0 ? 0.42 : 0.24, dash }),
      ...(marks ? [dots(1.1, colour)] : []),
      ...(marks === 'open' ? [dots(0.7, WHITE)] : []),
    ]
  })
  return [
    ...across.ticks.flatMap((tick) => [
      rule(xOf(tick), field.minY, xOf(tick), field.maxY, grid),
      label(xOf(tick), field.minY - 3.4, typeset(decimal(tick, 6)), { ...small, anchor: 'middle' }),
    ]),
    ...up.ticks.flatMap((tick) => [
      rule(field.minX, yOf(tick), field.maxX, yOf(tick), grid),
      label(field.minX - 1.2, yOf(tick) - 0.8, typeset(decimal(tick, 6)), { ...small, anchor: 'end' }),
    ]),
    panel(field, { ...THIN, stroke: FAINT }),
    { kind: 'clip', to: [cornersOf(field)], shapes: curves },
    label((field.minX + field.maxX) / 2, box.minY + 2.4, x.label, {
      anchor: 'middle',
      sizeMm: 2.5,
      maxWidthMm: widthOf(field),
    }),
    label(box.minX + 3, (field.minY + field.maxY) / 2, y.label, {
      anchor: 'middle',
      upright: true,
      sizeMm: 2.5,
      maxWidthMm: heightOf(box),
    }),
    ...legend,
  ]
}
