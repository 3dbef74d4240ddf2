import { existsSync, mkdirSync, statSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { codeOf } from './failure.ts'

/** With its parents. Node's own recursive form never returns where a folder cannot be made, as under /proc. */
export function makeFolder(path: string): void {
  const folder = resolve(path)
  if (dirname(folder) !== folder && !existsSync(dirname(folder))) makeFolder(dirname(folder))
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return
  try {
    mkdirSync(folder)
  } catch (cause) {
    // Another run may have made it just now.
    if (codeOf(cause) !== 'EEXIST' || !statSync(folder).isDirectory()) throw cause
  }
}
