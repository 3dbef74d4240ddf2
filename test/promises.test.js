// What worked with a release goes on working. Its report fields are checked in templates.test.js.
import { describe, expect, test } from 'vitest'
import { publicNames } from '../scripts/public-names.js'
import { readDesign } from '../src/pipeline/design.ts'
import { checkDesign } from '../src/pipeline/run.ts'
import { draftOfHash } from '../src/studio/state/link.ts'
import { lostFrom, RELEASES } from './support/released.js'

describe.each(RELEASES)('release $version', ({ names, tables, templates }) => {
  const readFile = (name) => Buffer.from(tables[name])

  test('keeps its exports, commands, flags, keys and words', () => {
    const now = publicNames()
    expect(Object.entries(names).flatMap(([kind, released]) => lostFrom(released, now[kind]))).toEqual([])
  })

  test.each(Object.entries(templates))('%s opens as typed, and as filled in gives its zones', (_, stored) => {
    const typed = readDesign(stored.typed)
    const filled = readDesign(stored.resolved, { readFile })
    expect(filled.spec.lens.type).toBe(typed.spec.lens.type)
    expect(checkDesign(filled).report.zones.radii).toEqual(stored.radii.map((mm) => expect.closeTo(mm, 4)))
  })
})

test('a link from the studio of 0.1.0 opens', () => {
  const link = '#design=q1ZKy8xJVbJSStSrTMzNUdJRKkmtKAHy04pSC0tT85IrrRSMDRTcPapi8kCSiUk5qcVKVtVKJXrJxWVAdb7O5eVKtbUA'
  expect(draftOfHash(link)).toEqual({ file: 'a.yaml', text: 'frequency: 30 GHz\n', tables: { 't.csv': 'MCww' } })
})
