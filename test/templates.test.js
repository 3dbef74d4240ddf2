import { expect, test } from 'vitest'
import { FORMATS } from '../src/export/formats.ts'
import { build } from '../src/index.ts'
import { FAMILIES } from '../src/lenses/families.ts'
import { readDesign } from '../src/pipeline/design.ts'
import { checkDesign } from '../src/pipeline/run.ts'
import { readExcellon, readGerber } from './support/gerber.js'
import { measureMesh, readStl } from './support/meshes.js'
import { fileEnding, readFile, TEMPLATES, template } from './support/packages.js'

/** The slowest writers have tests of their own on every kind of solid. */
const formats = FORMATS.map(({ name }) => name).filter((name) => ['gerber', 'dxf', 'svg', 'pdf', 'stl'].includes(name))

test('every family has a template', () => {
  const types = new Set(TEMPLATES.map((name) => readDesign(template(name)).spec.lens.type))
  expect([...types].sort()).toEqual(FAMILIES.map(({ type }) => type).sort())
})

test.each(TEMPLATES)('%s builds a sound package', async (name) => {
  const built = await build(template(name), { readFile, formats })
  const { report, files } = built
  expect(report.name).toBe(name)
  expect(report.performance.trusted).toBe(true)
  expect(report.budget.reduce((sum, { db }) => sum + db, 0)).toBeCloseTo(report.performance.gainDbi, 3)
  for (const { path, bytes } of files) {
    const text = /\.(stl|pdf|zip)$/.test(path) ? '' : Buffer.from(bytes).toString()
    expect(text, path).not.toMatch(/NaN|Infinity|undefined/)
    if (/\.g(tl|bl|ko|ts|bs)$/.test(path)) readGerber(text)
    if (path.endsWith('.drl')) expect(readExcellon(text).length).toBeGreaterThan(0)
    if (path.endsWith('.stl')) expect(measureMesh(readStl(bytes)), path).toMatchObject({ open: 0, empty: 0 })
  }
  const again = checkDesign(
    readDesign(fileEnding(built, '.resolved.yaml'), { readFile: (table) => fileEnding(built, table) }),
  ).report
  expect([again.lens, again.zones, again.parts]).toEqual([report.lens, report.zones, report.parts])
})
