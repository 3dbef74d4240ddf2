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
const MOST_COLUMNS = 100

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

/** A row of data may have a column of remarks beside its numbers. */
const isData = (cells: readonly string[]): boolean =>
  cells.filter(isNumber).length > Math.max(1, cells.filter(Boolean).length / 2)

/** Reads columns of numbers as spreadsheets save them: any separator and encoding, titles, comments, empty rows. */
export function readTable(source: string | Uint8Array, name: string): NumberTable | Rejection {
  const reject = (message: string, remedy: string) => new Rejection('bad-table', `${name}${message}`, remedy)
  if (source.length > LARGEST_TABLE_BYTES) return reject(' is over 5 MB.', 'Keep only the columns and rows needed.')
  const lines = decodeText(source)
    .split('\n')
    .map((text, index) => ({ text: /^\s*(#|!|%|\/\/)/.test(text) ? '' : text, line: index + 1 }))
  const fits = (separator: string): number => lines.filter(({ text }) => isData(cellsOf(text, separator))).length
  const [separator] = ['\t', ';', ',', ' ']
    .map((candidate) => [candidate, fits(candidate)] as const)
    .reduce((best, next) => (next[1] > best[1] ? next : best))
  const filled = lines
    .map(({ text, line }) => ({ cells: cellsOf(text, separator), line }))
    .filter((row) => row.cells.length)
  const first = filled.findIndex(
    ({ cells }) => cells.some(isNumber) && (isData(cells) || isNumber(cells[0])) && cells.length > 1,
  )
  if (first < 0) return reject(' holds no rows of numbers.', 'Save it as CSV, with one row for each point.')
  const data = filled.slice(first)
  const widest = data.reduce((most, { cells }) => Math.max(most, cells.length), 0)
  if (widest > MOST_COLUMNS) return reject(` has ${widest} columns.`, 'Keep only those that are needed.')
  const columns = Array.from({ length: widest }, (_, n) => n).filter((n) =>
    data.some(({ cells }) => isNumber(cells[n] ?? '')),
  )
  const rows: TableRow[] = []
  for (const { cells, line } of data) {
    const own = columns.map((n) => cells[n] ?? '')
    const bad = own.find((cell) => !isNumber(cell))
    if (bad !== undefined) {
      const remedy = 'Give every row a number in each column. With decimal commas, separate the columns by semicolons.'
      return reject(`, line ${line}: ${bad ? `${quote(bad)} is not a number` : 'a value is missing'}.`, remedy)
    }
    rows.push({ line, values: own.map(numberIn) as number[] })
  }
  return { headings: first > 0 ? columns.map((n) => filled[first - 1].cells[n] ?? '') : [], rows }
}

/** The table with the column whose heading matches moved to the front, if there is one. */
export function leadingWith({ headings, rows }: NumberTable, heading: RegExp): NumberTable {
  const lead = Math.max(
    0,
    headings.findIndex((text) => heading.test(text)),
  )
  const moved = <T>(cells: readonly T[]): T[] => (lead > 0 ? [cells[lead], ...cells.toSpliced(lead, 1)] : [...cells])
  return { headings: moved(headings), rows: rows.map(({ line, values }) => ({ line, values: moved(values) })) }
}
