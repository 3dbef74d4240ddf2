/** A design as the user has typed it, sound or not. It is plain JSON. */
export interface Draft {
  readonly file: string
  readonly text: string
  /** The text of each table that the spec may name, in base 64 so that its bytes go into the package unchanged. */
  readonly tables: Readonly<Record<string, string>>
}

export const toBase64 = (bytes: Uint8Array): string => btoa(Array.from(bytes, (n) => String.fromCharCode(n)).join(''))

export function fromBase64(text: string): Uint8Array {
  const binary = atob(text)
  const bytes = new Uint8Array(binary.length)
  for (let n = 0; n < bytes.length; n++) bytes[n] = binary.charCodeAt(n)
  return bytes
}

/** What comes from a link or from storage may be anything. */
export function asDraft(value: unknown): Draft | undefined {
  const { file, text, tables } = (value ?? {}) as Partial<Record<keyof Draft, unknown>>
  if (typeof file !== 'string' || typeof text !== 'string' || typeof tables !== 'object' || !tables) return undefined
  return Object.values(tables).every((table) => typeof table === 'string')
    ? { file, text, tables: tables as Draft['tables'] }
    : undefined
}
