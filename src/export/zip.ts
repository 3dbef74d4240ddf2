import { zipSync } from 'fflate'

export const bytesOf = (content: string | Uint8Array): Uint8Array =>
  typeof content === 'string' ? new TextEncoder().encode(content) : content

/** A zip stores local time, so a date given in local time gives the same bytes everywhere. */
export const zipOf = (files: readonly { name: string; content: string | Uint8Array }[]): Uint8Array =>
  zipSync(Object.fromEntries(files.map(({ name, content }) => [name, bytesOf(content)])), {
    mtime: new Date(2000, 0, 1, 12),
  })
