/**
 * What a file holds: all at once, or in pieces that are made as they are read. Pieces are read once, and the
 * array of one may be used again for the next.
 */
export type Content = string | Uint8Array | Iterable<string | Uint8Array>

/** Short texts are gathered up to this length. */
const CHUNK_LENGTH = 1 << 16

/** As UTF-8. Each chunk holds only until the next is asked for. */
export function* chunksOf(content: Content): Generator<Uint8Array> {
  const encoder = new TextEncoder()
  let text = ''
  for (const piece of typeof content === 'string' || content instanceof Uint8Array ? [content] : content) {
    const isText = typeof piece === 'string'
    if (isText) text += piece
    if (text.length >= (isText ? CHUNK_LENGTH : 1)) {
      yield encoder.encode(text)
      text = ''
    }
    if (!isText) yield piece
  }
  if (text) yield encoder.encode(text)
}

export function bytesOf(content: Content): Uint8Array {
  if (typeof content === 'string') return new TextEncoder().encode(content)
  if (content instanceof Uint8Array) return content
  const chunks = Array.from(chunksOf(content), (chunk) => chunk.slice())
  const bytes = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0))
  let at = 0
  for (const chunk of chunks) {
    bytes.set(chunk, at)
    at += chunk.length
  }
  return bytes
}
