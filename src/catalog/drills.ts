import type { z } from 'zod'
import { list, valueOr } from '../spec/groups.ts'
import type { Resolved } from '../spec/quantity.ts'
import { round } from '../spec/text.ts'
import { choice, length } from '../spec/values.ts'

const stepped = (from: number, to: number, step: number): number[] =>
  Array.from({ length: Math.round((to - from) / step) + 1 }, (_, n) => round(from + n * step, 3))

/** Number drills from 80 to 1, in thousandths of an inch. */
const NUMBER_MILS =
  '13.5 14.5 16 18 20 21 22.5 24 25 26 28 29.2 31 32 33 35 36 37 38 39 40 41 42 43 46.5 52 55 59.5 63.5 67 70 73 76 ' +
  '78.5 81 82 86 89 93.5 96 98 99.5 101.5 104 106.5 110 111 113 116 120 128.5 136 140.5 144 147 149.5 152 154 157 ' +
  '159 161 166 169.5 173 177 180 182 185 189 191 193.5 196 199 201 204 205.5 209 213 221 228'

const DRILL_SETS = {
  metric: [...stepped(0.1, 1.95, 0.05), ...stepped(2, 12.9, 0.1), ...stepped(13, 25, 0.5), ...stepped(26, 50, 1)],
  pcb: stepped(0.15, 6.3, 0.05),
  number: NUMBER_MILS.split(' ').map((mils) => round(Number(mils) * 0.0254, 3)),
}

export const drillsField = () =>
  valueOr(choice(['metric', 'pcb', 'number'], { noun: 'drills' }), list(length(), { max: 200 }))
    .prefault('metric')
    .describe('The drills that holes are rounded to: metric, pcb, number, or a list of your own.')

export type DrillsSpec = Resolved<z.output<ReturnType<typeof drillsField>>>

/** Diameters in millimetres, to the micrometre, smallest first. */
export const drillSizesOf = (spec: DrillsSpec): readonly number[] =>
  typeof spec === 'string'
    ? DRILL_SETS[spec]
    : [...new Set(spec.map((mm) => round(mm, 3)))].filter(Boolean).sort((a, b) => a - b)
