import { Rejection } from './problem.ts'
import { parseNumber } from './quantity.ts'
import { decodeText, quote } from './text.ts'

export interface TableRow {
  readonly line: number
  readonly values: readonly number[]
}

export interface NumberTable {
  /** The last row of words above the numbers, if there is one. */
  readonly headings: readonly string[]
  readonly rows: readonly TableRow[]
}

const LARGEST_TABLE_BYTES = 5_000_000

function cellsOf(line: string, separator: string): string[] {
  const cells = separator === ' ' ? line.trim().split(/\s+/) : ['']
  let quoted = false
  for (const char of separator === ' ' ? '' : line) {
    if (char === '"') quoted = !quoted
    else if (char === separator && !quoted) cells.push('')
    else cells[cells.length - 1] += char
  }
  const trimmed = cells.map((cell) => cell.trim())
  while (trimmed.at(-1) === '') trimmed.pop()
  return trimmed
}

/** In a table a comma inside a cell is a decimal comma, since no angle or level needs thousands. */
const numberIn = (cell: string): number | Rejection =>
  parseNumber(cell.replace(/\s*(°|deg|dBi?)$/i, '').replace(',', '.'))
const isNumber = (cell: string): boolean => typeof numberIn(cell) === 'number'

/** Reads columns of numbers as spreadsheets save them: any separator and encoding, titles, comments, empty rows. */
export function readTable(source: string | Uint8Array, name: string): NumberTable | Rejection {
  const reject = (message: string, remedy: string) => new Rejection('bad-table', `${name}${message}`, remedy)
  if (source.length > LARGEST_TABLE_BYTES) return reject(' is over 5 MB.', 'Keep only the columns and rows needed.')
  const lines = decodeText(source)
    .split('\n')
    .map((text, index) => ({ text: /^\s*(#|!|%|\/\/)/.test(text) ? '' : text, line: index + 1 }))
  const fits = (separator: string): number =>
    lines.filter(({ text }) => {
      const cells = cellsOf(text, separator).filter(Boolean)
      return cells.length > 1 && cells.every(isNumber)
    }).length
  const [separator] = ['\t', ';', ',', ' ']
    .map((candidate) => [candidate, fits(candidate)] as const)
    .reduce((best, next) => (next[1] > best[1] ? next : best))
  const filled = lines
    .map(({ text, line }) => ({ cells: cellsOf(text, separator), line }))
    .filter((row) => row.cells.length)
  const numeric = ({ cells }: { cells: string[] }): boolean => cells.length > 1 && isNumber(cells.find(Boolean) ?? '')
  const first = filled.findIndex(numeric)
  if (first < 0) return reject(' holds no rows of numbers.', 'Save it as CSV, with one row for each point.')
  const margin = filled[first].cells.findIndex(Boolean)
  const rows: TableRow[] = []
  for (const { cells, line } of filled.slice(first)) {
    const own = cells.slice(margin)
    const bad = own.find((cell) => !isNumber(cell))
    if (bad !== undefined) {
      return reject(`, line ${line}: ${quote(bad)} is not a number.`, 'Fill in the cell, or remove the row.')
    }
    if (own.length !== filled[first].cells.length - margin) {
      const message = `, line ${line}: this row has ${own.length} values, and the first has ${rows[0].values.length}.`
      return reject(message, 'Give every row the same columns. With decimal commas, separate them by semicolons.')
    }
    rows.push({ line, values: own.map(numberIn) as number[] })
  }
  return { headings: filled[first - 1]?.cells.slice(margin) ?? [], rows }
}
