import type { Family } from './family.ts'
import { printed } from './printed.ts'
import { sheet } from './sheet.ts'
import { superstrate } from './superstrate.ts'

/** Listing a family here puts it in the spec's schema, the help and the tests. */
export const FAMILIES: readonly Family[] = [printed, sheet, superstrate]
