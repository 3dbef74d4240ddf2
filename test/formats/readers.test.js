// What other programs' readers are known to need.
import { readFileSync } from 'node:fs'
import { unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { blocksOf } from '../../src/export/gcode/blocks.ts'
import { excellonOf } from '../../src/export/gerber/excellon.ts'
import { touchstoneOf } from '../../src/export/touchstone.ts'
import { build } from '../../src/index.ts'
import { readExcellon, readGerber } from '../support/gerber.js'
import { fileEnding, plate, ROOT, textEnding, UNANALYSED } from '../support/packages.js'

const { version } = JSON.parse(readFileSync(`${ROOT}/package.json`, 'utf8'))
const built = (name, format, lens = {}) =>
  build(plate({ zones: 2, ...lens }, { ...UNANALYSED, name }), { formats: [format] })
const GUID = /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/

test('Gerber and its job name the version in package.json and one project, and every attribute has a value', async () => {
  const board = await built('a,b 📡', 'gerber')
  const { attributes } = readGerber(textEnding(board, '.gko'))
  const { Header, GeneralSpecs } = JSON.parse(textEnding(board, '.gbrjob'))
  expect(attributes.GenerationSoftware).toBe(`fresnelfab,fresnelfab,${version}`)
  expect(Header.GenerationSoftware.Version).toBe(version)
  expect(GeneralSpecs.ProjectId.GUID).toMatch(GUID)
  expect(attributes.ProjectId).toBe(`a\\u002Cb \\U0001F4E1,${GeneralSpecs.ProjectId.GUID},A`)
  expect(Object.values(attributes)).not.toContain('')
})

test('a DXF has its block table and root dictionary where LibreDWG looks, and no handle twice', async () => {
  const dxf = textEnding(await built('plate', 'dxf'), '.dxf')
  expect(dxf).toContain('TABLE\n2\nBLOCK_RECORD\n5\n1\n')
  expect(dxf).toContain('OBJECTS\n0\nDICTIONARY\n5\nC\n')
  const lines = dxf.split('\n')
  const [seed, ...handles] = lines.flatMap((code, n) =>
    n % 2 === 0 && ['5', '105'].includes(code) ? Number.parseInt(lines[n + 1], 16) : [],
  )
  expect(new Set(handles).size).toBe(handles.length)
  expect(Math.max(...handles)).toBeLessThan(seed)
})

test('the job has the keys that PyGerber requires, and lists only Gerber files', async () => {
  const job = JSON.parse(textEnding(await built('plate', 'gerber'), '.gbrjob'))
  expect(Date.parse(job.Header.CreationDate)).not.toBeNaN()
  expect(job.MaterialStackup.map(({ Type, Name }) => [Type, Name])).toEqual([
    ['Copper', 'top copper'],
    ['Dielectric', 'core'],
  ])
  expect(job.FilesAttributes.map(({ Path }) => Path)).toEqual(['plate.gtl', 'plate.gts', 'plate.gbs', 'plate.gko'])
  expect(job.DesignRules[0].RegionToRegion).toBeGreaterThan(0)
})

test.each(['low-profile', 'rooftop', 'Линза'])('the name %s stays out of the names in the zip', async (name) => {
  const board = await built(name, 'gerber')
  const zipped = unzipSync(fileEnding(board, `${name}-gerber.zip`))
  expect(Object.keys(zipped).filter((inside) => !inside.startsWith('pcb'))).toEqual(['README.txt'])
  expect(zipped['pcb.gtl']).toEqual(fileEnding(board, `${name}.gtl`))
  for (const { Path } of JSON.parse(Buffer.from(zipped['pcb.gbrjob'])).FilesAttributes)
    expect(zipped).toHaveProperty([Path])
})

test('drills under a micrometre apart keep their sizes', () => {
  const drills = [0.05, 0.0504].map((diameterMm) => ({ diameterMm, holes: [{ x: 0, y: diameterMm }] }))
  expect(readExcellon(excellonOf(drills)).map(({ diameter }) => diameter)).toEqual([0.05, 0.0504])
})

test('an arc that GRBL would take for a whole turn is written as a line', () => {
  const blocks = (radius) => {
    const arc = { centre: { x: 0.01, y: radius }, sweep: 2 * Math.asin(0.01 / radius) }
    const moves = [
      { x: 0, y: 0, z: 0 },
      { x: 0.02, y: 0, z: 0, feedMmPerMin: 100, arc },
    ]
    return [...blocksOf({ moves }, 'grbl', 5)][1]
  }
  expect([blocks(1e5), blocks(0.1)]).toEqual(['G1 X0.02 Z0 F100', 'G3 X0.02 Y0 Z0 I0.01 J0.1 F100'])
})

test("Touchstone's title cannot pass for HFSS's data, and the ports' names follow the options", () => {
  const network = { ports: ['in'], referenceOhm: 50, sMatrixAt: () => [[{ re: 0, im: 0 }]] }
  const lines = touchstoneOf(network, [30], 'Gamma 3').split('\n')
  expect([lines[0], ...lines.slice(2, 4)]).toEqual(['! Title: Gamma 3', '# GHz S RI R 50', '! Port[1] = in'])
})

test('a GDSII cell has a name even where the design has no Latin letter', async () => {
  expect(textEnding(await built('実験', 'gds'), '.gds')).toContain('\x06\x06TOP\0')
})

test('a board that KiCad would crop is refused', async () => {
  const large = plate(
    { focalLength: '1500 mm', zones: 2 },
    { ...UNANALYSED, wavelength: '200 mm', feed: { type: 'cosine' } },
  )
  await expect(build(large, { formats: ['kicad'] })).rejects.toMatchObject({
    problems: [{ code: 'too-large-for-format' }],
  })
})
