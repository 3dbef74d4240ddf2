// A design travels after the # of a link, which a browser never sends to the host.
import { deflateSync, Inflate, strToU8 } from 'fflate'
import { asDraft, type Draft, fromBase64, toBase64 } from './draft.ts'

const PREFIX = '#design='
const MOST_BYTES = 10_000_000
const CHUNK_BYTES = 1024

export const hasDesign = (hash: string): boolean => hash.startsWith(PREFIX)

export function hashOf(draft: Draft): string {
  const packed = toBase64(deflateSync(strToU8(JSON.stringify(draft)), { level: 9 }))
  return PREFIX + packed.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')
}

/** Gives nothing for a link that was cut short, or that unpacks to more than any design. */
export function draftOfHash(hash: string): Draft | undefined {
  try {
    const packed = fromBase64(hash.slice(PREFIX.length).replaceAll('-', '+').replaceAll('_', '/'))
    const decoder = new TextDecoder()
    let json = ''
    const inflate = new Inflate((chunk, last) => {
      json += decoder.decode(chunk, { stream: !last })
    })
    for (let at = 0; at < packed.length; at += CHUNK_BYTES) {
      inflate.push(packed.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= packed.length)
      if (json.length > MOST_BYTES) return undefined
    }
    return asDraft(JSON.parse(json))
  } catch {
    return undefined
  }
}
