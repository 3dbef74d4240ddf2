import type { Problem } from '../spec/problem.ts'
import { printJson } from './terminal.ts'

/** What `--json` prints where there is no report: a command's own fields, among the three that a report has too. */
export const printResult = (own: object, written: readonly string[], problems: readonly Problem[]): void =>
  printJson({ reportVersion: 1, ...own, files: written.map((path) => ({ path })), problems })
