// The cells of a table's rows, as spreadsheets and instruments write them.
import type { Rejection } from './problem.ts'
import { parseNumber } from './quantity.ts'

export const SEPARATORS = ['\t', ';', ',', '|', ' ']

function split(line: string, separator: string): string[] {
  if (separator === ' ') return (line.match(/"[^"]*"|\S+/g) ?? []).map((cell) => cell.replaceAll('"', ''))
  if (!line.includes('"')) return line.split(separator)
  const cells = ['']
  let quoted = false
  for (const char of line) {
    if (char === '"') quoted = !quoted
    else if (char === separator && !quoted) cells.push('')
    else cells[cells.length - 1] += char
  }
  return cells
}

/** Trimmed, and without the empty ones at the end. */
export function cellsOf(line: string, separator: string): string[] {
  const cells = split(line, separator).map((cell) => cell.trim())
  while (cells.at(-1) === '') cells.pop()
  return cells
}

/** Between columns that are set apart by spaces, a heading may have spaces of its own: `Theta [deg]  H plane`. */
export function headingsOf(line: string, separator: string, count: number): string[] {
  if (separator !== ' ') return cellsOf(line, separator)
  const gaps = [/\s{2,}/, /(?<=[\])])\s+/, /\s+(?![\s[(])/]
  if (line.includes('"')) return cellsOf(line, ' ')
  return gaps.map((gap) => line.trim().split(gap)).find(({ length }) => length === count) ?? cellsOf(line, ' ')
}

/** In a table a comma inside a cell is a decimal comma, since no angle or level needs thousands. */
export const numberIn = (cell: string): number | Rejection =>
  parseNumber(cell.replace(/(°|deg|dBi?|mm)$/i, '').replace(',', '.'))

export const isNumber = (cell: string): boolean => typeof numberIn(cell) === 'number'

const DATE_OR_TIME = /^(\d{4}-\d\d-|\d+([./-])\d+\2\d\d|\d+:\d\d)/

/** Whether a cell that is not a number was meant as one, as `1.234,5`, `-inf` and `#NUM!` are. */
export const meansNumber = (cell: string): boolean =>
  /^([+\-−–]?[.,]?\d|[+\-−–]?(∞|inf(inity)?$|nan$)|#[A-Z]+.*[!?]$|#N\/A)/i.test(cell) && !DATE_OR_TIME.test(cell)
