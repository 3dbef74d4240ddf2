import { type Document, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, type Scalar, visit } from 'yaml'
import { excessIn } from './bulk.ts'
import { LIMITS } from './limits.ts'
import { fold } from './names.ts'
import { type Problem, SpecError, type SpecPath } from './problem.ts'
import { decodeText } from './text.ts'

export interface SpecDocument {
  /** Plain data in which every scalar is the text that was typed. */
  readonly data: unknown
  /** The line of a key or, if it is not there, of the nearest key around it. */
  lineOf(path: SpecPath): number
}

const SYNTAX_REMEDIES: Record<string, string> = {
  DUPLICATE_KEY: 'Remove one of the two.',
  TAB_AS_INDENT: 'Indent with spaces.',
  MULTIPLE_DOCS: 'Keep one design in a file.',
  BLOCK_AS_IMPLICIT_KEY: 'Line up the keys of one group, and put quotes round text that holds a colon.',
}

function unreadable(message: string, remedy: string, line = 1): Problem {
  return { severity: 'error', code: 'syntax', message, remedy, line }
}

/** Reads YAML, and so JSON too. */
export function readDocument(source: string | Uint8Array): SpecDocument {
  if (source.length > LIMITS.specBytes) {
    throw new SpecError([unreadable(`This file is over ${LIMITS.specBytes / 1e6} MB.`, 'Check that it is the spec.')])
  }
  const text = withoutWrapping(plainSpaces(decodeText(source)))
  if (text.includes('\0')) throw new SpecError([unreadable('This is not a text file.', 'Save it as plain text.')])
  const excess = excessIn(text)
  if (excess) {
    const line = text.slice(0, excess.offset).split('\n').length
    throw new SpecError([unreadable(excess.message, excess.remedy, line)])
  }
  const lines = new LineCounter()
  const document = parseDocument(text, { schema: 'failsafe', lineCounter: lines, prettyErrors: false })
  if (document.errors.length > 0) {
    const tabbed = /^ *\t/m.test(text) && !text.trimStart().startsWith('{')
    const problems = document.errors
      .slice(0, 200)
      .map(({ code, message, pos }) =>
        unreadable(
          `This is not valid YAML or JSON: ${message.split('\n')[0]}.`,
          SYNTAX_REMEDIES[tabbed ? 'TAB_AS_INDENT' : code] ??
            'Check the indentation, colons, quotes and brackets on this line and the one before.',
          lines.linePos(pos[0]).line,
        ),
      )
    throw new SpecError(problems.filter(({ line }, index) => line !== problems[index - 1]?.line).slice(0, 20))
  }
  try {
    rejoinDecimalCommas(document)
    visit(document, {
      Scalar(key, scalar: Scalar) {
        if (key === 'value' && scalar.type === 'PLAIN' && /^(~|null|)$/i.test(String(scalar.value))) scalar.value = null
      },
    })
    const data = withoutBlanks(document.toJS({ mapAsMap: true, maxAliasCount: LIMITS.aliases + 1 })) ?? {}
    return { data, lineOf: (path) => lines.linePos(offsetOf(document, path)).line }
  } catch {
    const message = 'An alias (*name) is undefined, circular or repeated too often.'
    throw new SpecError([unreadable(message, 'Write the values out, and put quotes round text that starts with *.')])
  }
}

/** Text pasted from a web page has no-break spaces where YAML needs plain ones. */
const plainSpaces = (text: string): string =>
  text.replace(/^[ \u00A0]*(?:[\w-]+:[ \u00A0]+)?/gm, (lead) => lead.replaceAll('\u00A0', ' '))

/** Drops the fences of a pasted block of code, and the comment lines that editors allow in JSON. Lines keep their numbers. */
function withoutWrapping(text: string): string {
  const bare = text.replace(/^```\w* *$/gm, '')
  const uncommented = bare.replace(/^[ \t]*\/\/.*$/gm, '')
  return uncommented.trimStart().startsWith('{') ? uncommented : bare
}

/** Inside braces or brackets, YAML splits `0,127 mm` at its comma. */
export function rejoinDecimalCommas(document: Document): void {
  const join = (head: unknown, tail: unknown, tailPattern: RegExp): boolean => {
    if (!isScalar(head) || !isScalar(tail) || head.range?.[1] !== (tail.range?.[0] ?? 0) - 1) return false
    if (head.type !== 'PLAIN' || tail.type !== 'PLAIN') return false
    if (!/^[+-]?[\d,]+$/.test(String(head.value)) || !tailPattern.test(String(tail.value))) return false
    head.value = `${head.value},${tail.value}`
    return true
  }
  visit(document, {
    Map(_, { items }) {
      for (let i = items.length - 1; i > 0; i--) {
        if (items[i].value === null && join(items[i - 1].value, items[i].key, /^\d/)) items.splice(i, 1)
      }
    },
    Seq(_, { items }) {
      for (let i = items.length - 1; i > 0; i--) {
        if (join(items[i - 1], items[i], /^\d+\s*[^\d\s.e]/i)) items.splice(i, 1)
      }
    },
  })
}

/** A key with no value counts as not given. */
function withoutBlanks(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutBlanks)
  if (!(value instanceof Map)) return value ?? undefined
  return Object.fromEntries([...value].map(([key, item]) => [String(key), withoutBlanks(item)]))
}

function offsetOf(document: Document, path: SpecPath): number {
  let node: unknown = document.contents
  let offset = document.contents?.range?.[0] ?? 0
  for (const step of path) {
    let marker: unknown
    if (isMap(node)) {
      const pairs = node.items
      const pair =
        pairs.find(({ key }) => String(key) === step) ?? pairs.find(({ key }) => fold(String(key)) === fold(`${step}`))
      marker = pair?.key
      node = pair?.value
    } else {
      node = isSeq(node) ? node.items[Number(step)] : undefined
      marker = node
    }
    if (!isNode(marker)) break
    offset = marker.range?.[0] ?? offset
  }
  return offset
}
