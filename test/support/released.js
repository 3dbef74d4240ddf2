import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gunzipSync } from 'node:zlib'
import { ROOT } from './packages.js'

const FOLDER = join(ROOT, 'test/released')

/** What scripts/record-release.js kept of each release. */
export const RELEASES = readdirSync(FOLDER).map((file) => ({
  version: file.replace('.json.gz', ''),
  ...JSON.parse(gunzipSync(readFileSync(join(FOLDER, file)))),
}))

export function lostFrom(released, present) {
  const kept = new Set(present)
  return released.filter((name) => !kept.has(name))
}
