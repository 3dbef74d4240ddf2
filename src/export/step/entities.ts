// The exchange structure of ISO 10303-21: numbered entities that refer to one another.

/** An entity's name, such as `#12`. */
export type Ref = string

export function real(value: number): string {
  const rounded = Math.round(value * 1e12) / 1e12
  if (Number.isInteger(rounded)) return `${rounded}.`
  return Math.abs(rounded) >= 1e-6 ? `${rounded}` : `${rounded}`.replace(/(\.\d+)?e/, (_, part = '.') => `${part}E`)
}

/**
 * Anything but plain ASCII is written by its code, so no text can end its string. The standard would let an
 * apostrophe be doubled, but Open CASCADE 7.6 ends the string at one that stands before a bracket or comma.
 */
export function text(value: string): string {
  const coded = value.replace(/[\p{Cc}\p{Cs}]/gu, ' ').replace(/[^ -~]|['\\]/gu, (letter) => {
    const code = (letter.codePointAt(0) as number).toString(16).toUpperCase()
    return code.length > 4 ? `\\X4\\${code.padStart(8, '0')}\\X0\\` : `\\X2\\${code.padStart(4, '0')}\\X0\\`
  })
  return `'${coded}'`
}

export const flag = (value: boolean): string => (value ? '.T.' : '.F.')

/** Broken into lines, since some readers limit their length. */
export const list = (refs: readonly Ref[]): string =>
  refs.length === 1 ? `(${refs[0]})` : `(${refs.map((ref, n) => (n % 10 === 9 ? `\n${ref}` : ref)).join()})`

/** Work that hands over the text written so far as it goes, and ends with a result. */
export type Writing<T> = Generator<string, T>

export class Entities {
  private written = ''
  private count = 0
  private readonly known = new Map<string, Ref>()

  add(entity: string): Ref {
    const ref = `#${++this.count}`
    this.written += `${ref}=${entity};\n`
    return ref
  }

  /** The lines added since the last call. */
  take(): string {
    const { written } = this
    this.written = ''
    return written
  }

  /** Writes the entity only the first time. */
  shared(entity: string): Ref {
    const ref = this.known.get(entity) ?? this.add(entity)
    this.known.set(entity, ref)
    return ref
  }
}
