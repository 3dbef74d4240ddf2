import { decimal, oneLine } from '../spec/text.ts'

export type Cell = string | number | null | undefined

/** Where a spreadsheet would see a formula. One set to part cells at semicolons starts a cell after each, quoted or not. */
const BEFORE_FORMULA = /(^|;)(?="*[=+\-@＝＋－＠])/g

/** An apostrophe keeps a formula as text. */
function cellOf(cell: Cell): string {
  if (typeof cell !== 'string') return cell === null || cell === undefined ? '' : decimal(cell, 6)
  const text = oneLine(cell).replace(BEFORE_FORMULA, "$1'")
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text
}

export const csvOf = (rows: readonly (readonly Cell[])[]): string =>
  `${rows.map((row) => row.map(cellOf).join(',')).join('\n')}\n`

/** For a table of words that a person opens: Excel reads UTF-8 only behind a byte order mark. */
export function spreadsheetOf(rows: Parameters<typeof csvOf>[0]): string {
  const text = csvOf(rows).replaceAll(' × ', ' x ')
  return /[^\p{ASCII}]/u.test(text) ? `\uFEFF${text}` : text
}
