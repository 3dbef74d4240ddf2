import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { hostname } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { codeOf, Failure } from './failure.ts'

const PATIENCE_MS = 30_000
/** No build takes this long to write, so an older lock was left by a crash. */
const STALE_MS = 600_000

function isAbandoned(lock: string): boolean {
  try {
    const [pid, host] = readFileSync(lock, 'utf8').split(' ')
    if (Date.now() - statSync(lock).mtimeMs > (host ? STALE_MS : 2000)) return true
    if (host === hostname()) process.kill(Number(pid), 0)
    return false
  } catch (cause) {
    return codeOf(cause) === 'ESRCH'
  }
}

/** Does `work` while no other run writes to the folder. */
export async function withFolderLock<T>(folder: string, work: () => T): Promise<T> {
  const lock = join(folder, '.fresnelfab-lock')
  for (const start = Date.now(); ; ) {
    try {
      writeFileSync(lock, `${process.pid} ${hostname()}`, { flag: 'wx' })
      break
    } catch (cause) {
      if (codeOf(cause) !== 'EEXIST') {
        rmSync(lock, { force: true })
        throw cause
      }
      if (isAbandoned(lock)) rmSync(lock, { force: true })
      else if (Date.now() - start < PATIENCE_MS) await sleep(50)
      else
        throw new Failure(
          `Another build is writing to ${folder}.`,
          `Wait for it, or if none is running, remove ${lock}.`,
        )
    }
  }
  try {
    return work()
  } finally {
    rmSync(lock, { force: true })
  }
}
