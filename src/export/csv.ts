import { decimal, oneLine } from '../spec/text.ts'

export type Cell = string | number | null | undefined

/** A spreadsheet takes text that starts with = + - or @ for a formula, unless an apostrophe leads it. */
function cellOf(cell: Cell): string {
  if (typeof cell !== 'string') return cell === null || cell === undefined ? '' : decimal(cell, 6)
  const text = oneLine(cell).replace(/^[=+\-@]/, "'$&")
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text
}

export const csvOf = (rows: readonly (readonly Cell[])[]): string =>
  `${rows.map((row) => row.map(cellOf).join(',')).join('\n')}\n`
