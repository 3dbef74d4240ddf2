// The budget as a waterfall: each bar runs from the total before its line to the total after it.
import type { BudgetLine } from '../../analysis/analyse.ts'
import { fixed } from '../../spec/text.ts'
import { html } from '../dom.ts'
import { figureView } from './view.ts'

export const signed = (value: number, decimals = 2): string =>
  `${value >= 0.5 * 10 ** -decimals ? '+' : ''}${fixed(value, decimals)}`

const sumOf = (lines: readonly BudgetLine[]): number => lines.reduce((sum, { db }) => sum + db, 0)

function waterfall(own: readonly BudgetLine[], pinned?: readonly BudgetLine[]): HTMLElement {
  const lacking = pinned?.filter(({ id }) => !own.some((line) => line.id === id)) ?? []
  const lines = [...own, ...lacking.map((line) => ({ ...line, db: 0 }))]
  const totals = lines.map((_, n) => sumOf(lines.slice(0, n + 1)))
  const high = Math.max(...totals)
  const low = Math.min(...totals) - 0.25 * (high - Math.min(...totals)) - 0.1
  const percent = (db: number): string => `${(100 * db) / (high - low)}%`
  const number = (text: string) => html('td', { class: 'number' }, text)
  const rowOf = (label: string, db: number, total: number, whole: boolean, other = 0): HTMLElement => {
    const from = whole ? low : total - db
    const bar = html('span', { class: `bar ${whole ? 'blue' : db > 0.005 ? 'green' : 'red'}` })
    const link = html('span', { class: 'link' })
    bar.style.left = percent(Math.min(from, total) - low)
    bar.style.width = percent(Math.abs(total - from))
    link.style.left = percent(total - low)
    return html(
      'tr',
      { class: whole && 'total' },
      html('th', { scope: 'row' }, label),
      number(whole ? '' : signed(db)),
      number(fixed(total, 2)),
      pinned && number(signed(db - other)),
      html('td', { class: 'track' }, bar, link),
    )
  }
  const heads = ['dB', 'Total, dBi', ...(pinned ? ['Against pinned'] : [])]
  return html(
    'table',
    { class: 'waterfall', 'aria-label': 'Gain budget' },
    html(
      'thead',
      {},
      html('tr', {}, html('th', {}, 'Line'), ...heads.map((head) => html('th', { class: 'number' }, head)), html('td')),
    ),
    html(
      'tbody',
      {},
      ...lines.map(({ id, label, db }, n) =>
        rowOf(label, db, totals[n], n === 0, pinned?.find((line) => line.id === id)?.db),
      ),
      rowOf('Gain', sumOf(own), sumOf(own), true, pinned && sumOf(pinned)),
    ),
  )
}

export const budgetView = (): HTMLElement =>
  figureView(({ report }, pinned) => [
    waterfall(report.budget, pinned?.report.budget),
    html(
      'p',
      { class: 'aside' },
      'Each line is the difference between two successive models, so they add up to the gain.',
    ),
  ]).element
