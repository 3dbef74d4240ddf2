import { createHash } from 'node:crypto'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { bytesOf, chunksOf } from '../../src/export/content.ts'
import { FORMATS } from '../../src/export/formats.ts'
import { streamedZipOf } from '../../src/export/zip-stream.ts'
import { build } from '../../src/index.ts'
import { sizeProblemOf } from '../../src/pipeline/oversize.ts'
import { perforated } from '../dielectric/designs.js'
import { asMap, contents, fresnelfab, scratch, UNANALYSED } from '../support/packages.js'
import { perforatedLens } from '../support/solids.js'

const formatNamed = (name) => FORMATS.find((format) => format.name === name)

test('pieces of text and of a reused array come out in their order', () => {
  function* pieces() {
    const reused = new Uint8Array(1)
    for (const letter of 'ab') yield* ['λ', '📡', reused.fill(letter.charCodeAt(0))]
    for (let n = 0; n < 100_000; n++) yield 'z\n'
  }
  expect(new TextDecoder().decode(bytesOf(pieces()))).toBe(`λ📡aλ📡b${'z\n'.repeat(100_000)}`)
  expect(Math.max(...Array.from(chunksOf(pieces()), ({ length }) => length))).toBeLessThan(100_000)
})

test('the command streams the very bytes that the library holds, and the report has their hashes', async () => {
  const [cwd, spec] = [scratch(), perforated({ focalLength: '20 mm', diameter: '32 mm' }, UNANALYSED)]
  const formats = ['gerber', 'dxf', 'svg', 'stl', '3mf', 'step', 'gcode']
  writeFileSync(join(cwd, 'lens.json'), JSON.stringify(spec))
  expect(fresnelfab(cwd, 'build', 'lens.json', '--out', 'out', '--formats', formats.join()).status).toBe(0)
  const { files, report } = await build(spec, { formats })
  const [held, written] = [asMap(files), contents(join(cwd, 'out'))]
  expect(Object.keys({ ...held, ...written }).filter((path) => held[path] !== written[path])).toEqual([])
  for (const { path, sha256 } of report.files.slice(0, -1))
    expect(
      createHash('sha256')
        .update(readFileSync(join(cwd, 'out', path)))
        .digest('hex'),
    ).toBe(sha256)
})

test.each(['stl', '3mf', 'step'])('the size of a perforated %s is foreseen within a quarter', async (name) => {
  const [format, part] = [formatNamed(name), perforatedLens(38)]
  const bytes = bytesOf((await format.writePart(part, { title: '', stem: '' }))[0].content)
  const { length } = name === '3mf' ? unzipSync(bytes)['3D/3dmodel.model'] : bytes
  expect(Math.abs((await format.bulk.bytesOf(part)) / length - 1)).toBeLessThan(0.25)
})

test('a huge file is written if it is named, and otherwise only with a word said', async () => {
  const lens = perforatedLens(5)
  const verdict = async (name, count, asked, inMemory = false) => {
    const holes = Array(count).fill({ x: 0, y: 0, diameterMm: 0.5 })
    const part = { ...lens, perforation: { ...lens.perforation, holes } }
    return (await sizeProblemOf(formatNamed(name), [part], 'lens', { asked, inMemory }))?.code
  }
  for (const name of ['stl', '3mf', 'step']) expect(await verdict(name, 100_000, false, true)).toBeUndefined()
  for (const name of ['3mf', 'step']) {
    expect(await verdict(name, 300_000, false)).toBe('file-too-large')
    expect(await verdict(name, 300_000, true)).toBeUndefined()
  }
  expect(await verdict('stl', 1_000_000, false)).toBe('large-file')
  expect(await verdict('stl', 1_000_000, true, true)).toBe('file-too-large')
  expect(await verdict('stl', 1_500_000, false)).toBe('file-too-large')
  expect(await verdict('stl', 1_500_000, true)).toBe('large-file')
})

test('a zip is plain unless an entry may reach 4 GiB', () => {
  const versionOf = (isHuge) => bytesOf(streamedZipOf([{ name: 'a', content: 'text', isHuge }]))[4]
  expect([false, true].map(versionOf)).toEqual([20, 45])
})
