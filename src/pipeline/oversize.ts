// Which files are too large to write unasked, or to hold in memory.
import type { Format } from '../export/format.ts'
import type { Part } from '../parts/part.ts'
import { note, type Problem, warning } from '../spec/problem.ts'
import { decimal } from '../spec/text.ts'

/** Browsers give no longer array, and programs that keep a file's length in 32 bits open no longer file. */
const TWO_GIB = 2 ** 31
const PATH = ['output', 'formats']

export interface Circumstances {
  /** The user named the format. */
  readonly asked: boolean
  readonly inMemory: boolean
}

/** A warning means that the file is not written, and a note that it is. */
export async function sizeProblemOf(
  { name, bulk }: Format,
  parts: readonly Part[],
  subject: string,
  { asked, inMemory }: Circumstances,
): Promise<Problem | undefined> {
  if (!bulk) return undefined
  const bytes = (await Promise.all(parts.map(bulk.bytesOf))).reduce((sum, each) => sum + each, 0)
  const size = `about ${decimal(bytes / 1e9, 1)} GB`
  const unwritten = (reason: string, remedy: string): Problem =>
    warning(
      'file-too-large',
      PATH,
      `No ${name} file is written for ${subject}: it would hold ${size}, ${reason}.`,
      remedy,
    )
  if (inMemory && bytes > TWO_GIB)
    return unwritten('too much to keep in memory', `Run "fresnelfab build --formats ${name}", which writes as it goes.`)
  if (!asked && bytes > bulk.mostUnaskedBytes)
    return unwritten(
      bulk.trouble,
      `Make it from its drill file or its DXF, or name ${name} in --formats to have it anyway.`,
    )
  if (bytes <= TWO_GIB) return undefined
  const message = `The ${name} file of ${subject} holds ${size}, and many programs open none over 2.1 GB.`
  return note('large-file', PATH, message, 'If the shop needs only the drill file or the DXF, choose with --formats.')
}
