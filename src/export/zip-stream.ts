// A zip that is written as its entries are made, by PKWARE's APPNOTE 6.3. fflate's own has no ZIP64, and past 4 GiB
// writes sizes that have wrapped round.
import { ZipDeflate } from 'fflate'
import { bytesOf, type Content, chunksOf } from './content.ts'

export interface StreamedEntry {
  /** In ASCII. */
  readonly name: string
  readonly content: Content
  /** Whether it may reach 4 GiB. Only the last entry may, and older readers refuse the ZIP64 that it then needs. */
  readonly isHuge?: boolean
}

export const MOST_PLAIN_ZIP_BYTES = 0xffff_fffe
const IN_ZIP64 = 0xffff_ffff
const SIZES_FOLLOW_DATA = 8
const DEFLATED = 8
/** 1 January 2000, so that the same spec gives the same bytes. */
const DOS_DATE = (20 << 9) | (1 << 5) | 1

type Field = readonly [bytes: 2 | 4 | 8, value: number]

const littleEndian = (...fields: Field[]): Uint8Array =>
  Uint8Array.from(
    fields.flatMap(([length, value]) => {
      const halves = [value >>> 0, Math.floor(value / 2 ** 32)]
      return Array.from({ length }, (_, n) => (halves[n >> 2] >>> (8 * (n % 4))) & 255)
    }),
  )

interface Sums {
  readonly crc: number
  readonly packed: number
  readonly size: number
}

const versionFor = (isHuge?: boolean): Field => [2, isHuge ? 45 : 20]

/** What the local header (4.3.7) and the central one (4.3.12) have in common, and the name and extra field that end both. */
function headerOf({ name, isHuge }: StreamedEntry, { crc, packed, size }: Sums): [Uint8Array, Uint8Array] {
  const extra = isHuge ? littleEndian([2, 1], [2, 16], [8, size], [8, packed]) : new Uint8Array(0)
  const common = littleEndian(
    versionFor(isHuge),
    [2, SIZES_FOLLOW_DATA],
    [2, DEFLATED],
    [2, 0],
    [2, DOS_DATE],
    [4, crc],
    [4, isHuge ? IN_ZIP64 : packed],
    [4, isHuge ? IN_ZIP64 : size],
    [2, name.length],
    [2, extra.length],
  )
  return [common, bytesOf([name, extra])]
}

function* deflated(content: Content): Generator<Uint8Array, Sums> {
  const deflate = new ZipDeflate('', { level: 1 })
  const ready: Uint8Array[] = []
  let packed = 0
  deflate.ondata = (failure, chunk) => {
    if (failure) throw failure
    ready.push(chunk)
    packed += chunk.length
  }
  for (const chunk of chunksOf(content)) {
    deflate.push(chunk)
    yield* ready.splice(0)
  }
  deflate.push(new Uint8Array(0), true)
  yield* ready
  return { crc: deflate.crc, packed, size: deflate.size }
}

/** The end of the central directory (4.3.16), after its ZIP64 record and locator (4.3.14, 4.3.15) if it needs them. */
function endOf(entries: number, length: number, start: number): Uint8Array {
  const zip64 = [
    littleEndian([4, 0x06064b50], [8, 44], [2, 45], [2, 45], [4, 0], [4, 0]),
    littleEndian([8, entries], [8, entries], [8, length], [8, start]),
    littleEndian([4, 0x07064b50], [4, 0], [8, start + length], [4, 1]),
  ]
  return bytesOf([
    ...(start > MOST_PLAIN_ZIP_BYTES ? zip64 : []),
    littleEndian([4, 0x06054b50], [2, 0], [2, 0], [2, entries], [2, entries]),
    littleEndian([4, length], [4, Math.min(start, IN_ZIP64)], [2, 0]),
  ])
}

export function* streamedZipOf(entries: readonly StreamedEntry[]): Generator<Uint8Array> {
  const records: Uint8Array[] = []
  let offset = 0
  for (const entry of entries) {
    const local = bytesOf([littleEndian([4, 0x04034b50]), ...headerOf(entry, { crc: 0, packed: 0, size: 0 })])
    yield local
    const sums = yield* deflated(entry.content)
    const width = entry.isHuge ? 8 : 4
    const descriptor = littleEndian([4, 0x08074b50], [4, sums.crc], [width, sums.packed], [width, sums.size])
    yield descriptor
    const [common, ending] = headerOf(entry, sums)
    const place = littleEndian([2, 0], [2, 0], [2, 0], [4, 0], [4, offset])
    records.push(littleEndian([4, 0x02014b50], versionFor(entry.isHuge)), common, place, ending)
    offset += local.length + sums.packed + descriptor.length
  }
  const directory = bytesOf(records)
  yield directory
  yield endOf(entries.length, directory.length, offset)
}
