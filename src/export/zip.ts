import { zipSync } from 'fflate'
import { bytesOf, type Content } from './content.ts'

/** A zip stores local time, so a date given in local time gives the same bytes everywhere. */
export const zipOf = (files: readonly { name: string; content: Content }[]): Uint8Array =>
  zipSync(Object.fromEntries(files.map(({ name, content }) => [name, bytesOf(content)])), {
    mtime: new Date(2000, 0, 1, 12),
  })
