import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { gdsStream } from '../../src/export/gds/stream.ts'
import { annulus, areaOf } from '../../src/geometry/region.ts'
import { build } from '../../src/index.ts'
import { fileEnding, template } from '../support/packages.js'
import { mapOf } from '../zones/helpers.js'

const folder = mkdtempSync(join(tmpdir(), 'fresnelfab-gds-'))
afterAll(() => rmSync(folder, { recursive: true }))

const SCRIPT = `
import json, pya
layout = pya.Layout()
layout.read(source)
layers = {}
for index in layout.layer_indexes():
    drawn = pya.Region(layout.top_cell().begin_shapes_rec(index))
    merged = drawn.merged()
    layers[layout.get_info(index).layer] = {
        'drawnMm2': sum(polygon.area() for polygon in drawn.each()) * layout.dbu ** 2 / 1e6,
        'areaMm2': merged.area() * layout.dbu ** 2 / 1e6,
        'pieces': merged.count(),
        'holes': sum(polygon.holes() for polygon in merged.each()),
        'mostPoints': max(polygon.num_points() for polygon in drawn.each()),
        'strange': drawn.strange_polygon_check().count(),
    }
print(json.dumps({'cell': layout.top_cell().name, 'gridUm': layout.dbu, 'layers': layers}))
`

function klayout(bytes) {
  const [source, script] = [join(folder, 'mask.gds'), join(folder, 'read.py')]
  writeFileSync(source, bytes)
  writeFileSync(script, SCRIPT)
  return JSON.parse(execFileSync('klayout', ['-b', '-rd', `source=${source}`, '-r', script], { encoding: 'utf8' }))
}

test('KLayout finds the area, pieces and holes of zones at 1 THz', () => {
  const metalOf = (keys) =>
    mapOf({ focalLength: '5 mm', zones: 12, ...keys }, { wavelengthMm: 0.3 }).zones.flatMap(({ index, regions }) =>
      index % 2 === 0 ? regions : [],
    )
  const layers = [{}, { shape: 'crossed' }, { shape: 'star' }, { beam: '20 deg' }].map((keys, n) => ({
    number: n + 1,
    regions: metalOf(keys),
  }))
  const seen = klayout(gdsStream('lens λ/2', layers, 1e-4))
  expect(seen).toMatchObject({ cell: 'lens_2', gridUm: 0.001 })
  // Ring n has the area π(λF + (2n − 1)λ²/4), and the even n to 12 add up to 42.
  expect(seen.layers[1].areaMm2 / (Math.PI * (6 * 1.5 + 78 * 0.0225))).toBeCloseTo(1, 3)
  for (const { number, regions } of layers) {
    const { areaMm2, drawnMm2, ...counts } = seen.layers[number]
    expect(areaMm2 / areaOf(regions)).toBeCloseTo(1, 3)
    expect(drawnMm2 / areaMm2).toBeCloseTo(1, 5)
    expect(counts).toMatchObject({
      pieces: regions.length,
      holes: regions.flatMap(({ holes }) => holes).length,
      strange: 0,
    })
  }
})

test('a ring with too many points for one polygon is still one ring', () => {
  const { layers } = klayout(gdsStream('large', [{ number: 1, regions: [annulus(900, 1000)] }], 1e-5))
  expect(layers[1]).toMatchObject({ pieces: 1, holes: 1, strange: 0 })
  expect(layers[1].mostPoints).toBeLessThan(8190)
  expect(layers[1].areaMm2 / (Math.PI * 190_000)).toBeCloseTo(1, 6)
})

test('a design for lithography gets a mask with the metal that its report gives', async () => {
  const built = await build(`${template('terahertz')}analysis: { method: none }`)
  const { layers } = klayout(fileEnding(built, '.gds'))
  const [{ copperAreaMm2, sizeMm }] = built.report.parts
  expect(layers[1].areaMm2 / copperAreaMm2).toBeCloseTo(1, 4)
  expect(layers[10].areaMm2).toBeCloseTo(sizeMm[0] * sizeMm[1], 3)
  expect(fileEnding(built, '.gtl')).toBeUndefined()
})
