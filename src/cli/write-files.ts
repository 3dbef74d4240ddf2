// The few files of a study. Each is written aside and then renamed, so that none is ever seen half written.

import { accessSync, constants, existsSync, lstatSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { hostname } from 'node:os'
import { basename, dirname, join, resolve } from 'node:path'
import { Failure, reasonOf } from './failure.ts'
import { makeFolder } from './make-folder.ts'

export const cannotWrite = (path: string, cause: unknown): Failure =>
  new Failure(`Cannot write ${path}: ${reasonOf(cause)}.`, 'Mend that, or choose another place with --out.')

/** Fails if a file could not be written, or if it would replace one that `mayReplace` does not give up. */
export function checkWritable(path: string, mayReplace: (content: string) => boolean): void {
  try {
    const found = lstatSync(path, { throwIfNoEntry: false })
    if (found && !found.isFile())
      throw new Failure(`${path} is there, and is not a plain file.`, 'Choose another place with --out.', 2)
    if (found && !mayReplace(readFileSync(path, 'utf8'))) {
      const remedy = 'Choose another place with --out, or replace it with --force.'
      throw new Failure(`${path} is already there, and is left as it is.`, remedy, 2)
    }
    let folder = dirname(resolve(path))
    while (!existsSync(folder)) folder = dirname(folder)
    accessSync(folder, constants.W_OK)
  } catch (cause) {
    throw cause instanceof Failure ? cause : cannotWrite(path, cause)
  }
}

export function writeFiles(files: readonly (readonly [path: string, content: string])[]): void {
  const asideOf = (path: string): string => join(dirname(path), `.${basename(path)}.${hostname()}-${process.pid}`)
  const begun: string[] = []
  let current = ''
  try {
    for (const [path, content] of files) {
      current = path
      makeFolder(dirname(path))
      begun.push(asideOf(path))
      writeFileSync(asideOf(path), content)
    }
    for (const [path] of files) {
      current = path
      renameSync(asideOf(path), path)
    }
  } catch (cause) {
    for (const aside of begun.filter(existsSync)) rmSync(aside)
    throw cannotWrite(current, cause)
  }
}
