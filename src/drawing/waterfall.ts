import type { BudgetLine } from '../analysis/analyse.ts'
import { fixed } from '../spec/text.ts'
import { BLUE, FAINT, GREEN, RED, RULE } from './colours.ts'
import type { Block } from './flow.ts'
import { boxAt, label, panel, rule, THIN } from './shapes.ts'
import { typeset } from './wrap.ts'

export function changeText(db: number, trusted: boolean): string {
  const text = fixed(db, trusted ? 2 : 1)
  return Number(text) > 0 ? `+${text}` : text
}

export const totalText = (dbi: number, trusted: boolean): string => (trusted ? fixed(dbi, 2) : `~${fixed(dbi, 0)}`)

/** The budget as a table, with each line's bar beside it, running from the total before it to the total after. */
export function waterfall(budget: readonly BudgetLine[], trusted: boolean): Block[] {
  const totals = budget.map((_, n) => budget.slice(0, n + 1).reduce((sum, { db }) => sum + db, 0))
  const high = Math.max(...totals)
  const low = Math.min(...totals) - 0.3 * (high - Math.min(...totals)) - 0.1
  const gain = totals[totals.length - 1]
  const rows = [
    ...budget.map(({ label: name, db }, n) => ({
      name,
      change: n > 0 ? db : undefined,
      from: totals[n - 1] ?? low,
      to: totals[n],
    })),
    { name: 'Gain', change: undefined, from: low, to: gain },
  ]
  const head: Block = {
    heightMm: 4.5,
    keepWithNext: true,
    draw: ({ minX, maxX, minY }) => [
      label(minX + 70, minY + 1.2, 'dB', { bold: true, anchor: 'end' }),
      label(minX + 92, minY + 1.2, 'Total, dBi', { bold: true, anchor: 'end' }),
      rule(minX, minY, maxX, minY),
    ],
  }
  const blocks = rows.map(
    ({ name, change, from, to }, n): Block => ({
      heightMm: 4.8,
      keepWithNext: n < rows.length - 1,
      draw({ minX, maxX, minY, maxY }) {
        const xOf = (db: number): number => minX + 98 + ((maxX - minX - 98) * (db - low)) / (high - low)
        const bold = change === undefined
        return [
          rule(minX, minY, minX + 92, minY, { stroke: RULE, widthMm: 0.12 }),
          label(minX, minY + 1.4, name, { bold, maxWidthMm: 57 }),
          ...(bold ? [] : [label(minX + 70, minY + 1.4, typeset(changeText(change, trusted)), { anchor: 'end' })]),
          label(minX + 92, minY + 1.4, typeset(totalText(to, trusted)), { anchor: 'end', bold }),
          panel(boxAt(xOf(Math.min(from, to)) - 0.1, minY + 0.7, xOf(Math.max(from, to)) + 0.1, maxY - 0.7), {
            fill: bold ? BLUE : Math.abs(change) < 0.005 ? FAINT : change > 0 ? GREEN : RED,
          }),
          ...(n < rows.length - 1 ? [rule(xOf(to), minY + 0.7, xOf(to), minY - 0.7, { ...THIN, stroke: FAINT })] : []),
        ]
      },
    }),
  )
  return [head, ...blocks]
}
