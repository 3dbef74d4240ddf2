// Puts a package in a folder so that a failure leaves the last one whole, and no file of the user's is touched.
// Every file is first written aside. Only renames follow, and they are undone if one fails.

import { createHash } from 'node:crypto'
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join, relative, resolve, sep } from 'node:path'
import { type PackageFile, REPORT_FILE } from '../pipeline/package.ts'
import { Failure, reasonOf } from './failure.ts'
import { withFolderLock } from './folder-lock.ts'
import { makeFolder } from './make-folder.ts'

const ASIDE = '.fresnelfab-staging'
const JOURNAL = 'journal.json'

const statOf = (path: string) => lstatSync(path, { throwIfNoEntry: false })
const hashOf = (path: string): string => createHash('sha256').update(readFileSync(path)).digest('hex')

/** Whether a path stays in the folder, links followed. The last report is on disk, and anyone may have changed it. */
function isWithin(folder: string, path: string): boolean {
  let parent = dirname(resolve(folder, path))
  while (!existsSync(parent)) parent = dirname(parent)
  return [relative(realpathSync(folder), realpathSync(parent)), relative(folder, resolve(folder, path))].every(
    (way) => way.split(sep)[0] !== '..' && resolve(way) !== way,
  )
}

/** What the last build wrote, with each file's hash. */
function lastBuild(folder: string): Map<string, string | undefined> {
  try {
    const { reportVersion, files } = JSON.parse(readFileSync(join(folder, REPORT_FILE), 'utf8'))
    const listed = (files as { path: string; sha256?: string }[]).filter(({ path }) => isWithin(folder, path))
    return new Map(
      reportVersion ? [[REPORT_FILE, undefined], ...listed.map(({ path, sha256 }) => [path, sha256] as const)] : [],
    )
  } catch {
    return new Map()
  }
}

/** Undoes the renames of a build that failed or was killed, then clears away what it had set aside. */
function rollBack(folder: string): void {
  const aside = join(folder, ASIDE)
  if (existsSync(join(aside, JOURNAL))) {
    const paths: string[] = JSON.parse(readFileSync(join(aside, JOURNAL), 'utf8'))
    paths.forEach((path, n) => {
      if (!isWithin(folder, path)) return
      const [target, old] = [join(folder, path), join(aside, `old-${n}`)]
      if (statOf(old)) renameSync(old, target)
      else if (existsSync(join(aside, `added-${n}`)) && !existsSync(join(aside, `new-${n}`)))
        rmSync(target, { force: true })
    })
  }
  rmSync(aside, { recursive: true, force: true })
}

function refuseToOverwrite(folder: string, files: readonly PackageFile[], last: Map<string, unknown>): void {
  for (const { path, bytes } of files) {
    const [target, remedy] = [join(folder, path), 'Move it, or choose another folder with --out.']
    if (!isWithin(folder, path)) throw new Failure(`${dirname(target)} is a link that leads out of the folder.`, remedy)
    const found = statOf(target)
    if (found && !(found.isFile() && (last.has(path) || readFileSync(target).equals(bytes)))) {
      throw new Failure(`${target} is in the way, and the last build here did not write it.`, remedy)
    }
  }
}

function replace(folder: string, files: readonly PackageFile[]): void {
  rollBack(folder)
  const last = lastBuild(folder)
  refuseToOverwrite(folder, files, last)
  const kept = new Set(files.map(({ path }) => path))
  // A stale file that has been edited since is the user's now.
  const stale = [...last].flatMap(([path, hash]) =>
    !kept.has(path) && statOf(join(folder, path))?.isFile() && hashOf(join(folder, path)) === hash ? [path] : [],
  )
  const aside = join(folder, ASIDE)
  const paths = [...stale, ...kept]
  try {
    mkdirSync(aside)
    files.forEach(({ path, bytes }, index) => {
      writeFileSync(join(aside, `new-${stale.length + index}`), bytes)
      if (!statOf(join(folder, path))) writeFileSync(join(aside, `added-${stale.length + index}`), '')
      makeFolder(dirname(join(folder, path)))
    })
    writeFileSync(join(aside, 'journal'), JSON.stringify(paths))
    renameSync(join(aside, 'journal'), join(aside, JOURNAL))
    paths.forEach((path, n) => {
      if (statOf(join(folder, path))) renameSync(join(folder, path), join(aside, `old-${n}`))
      if (n >= stale.length) renameSync(join(aside, `new-${n}`), join(folder, path))
    })
    rmSync(join(aside, JOURNAL))
  } finally {
    rollBack(folder)
    for (const part of new Set(paths.map(dirname).filter((name) => name !== '.'))) {
      try {
        rmdirSync(join(folder, part))
      } catch {
        // It still holds files.
      }
    }
  }
}

export async function writePackage(folder: string, files: readonly PackageFile[]): Promise<void> {
  // While a handler is set, a signal waits for the renames to end.
  const hold = (): void => {
    process.exitCode = 1
  }
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGXFSZ'] as const
  try {
    makeFolder(folder)
    await withFolderLock(folder, () => {
      for (const signal of signals) process.on(signal, hold)
      replace(folder, files)
    })
  } catch (cause) {
    if (cause instanceof Failure) throw cause
    throw new Failure(
      `Cannot write to ${folder}: ${reasonOf(cause)}. What was there is unchanged.`,
      'Mend that, or choose another folder with --out.',
    )
  } finally {
    for (const signal of signals) process.off(signal, hold)
  }
}
