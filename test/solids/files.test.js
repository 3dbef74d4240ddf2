import fc from 'fast-check'
import { expect, test } from 'vitest'
import { threeMfOf } from '../../src/export/3mf.ts'
import { real } from '../../src/export/step/entities.ts'
import { stepOf } from '../../src/export/step/index.ts'
import { stlOf } from '../../src/export/stl.ts'
import { annulus } from '../../src/geometry/region.ts'
import { volumeOf } from '../../src/parts/volume.ts'
import { measureMesh, readStl, readThreeMf } from '../support/meshes.js'
import { chequerboards, lensArrays, perforations } from '../support/random-solids.js'
import { perforatedLens, SOLIDS, slab } from '../support/solids.js'

const disc = slab([annulus(0, 5)])
const stepText = (...args) => [...stepOf(...args)].join('')

/** The number of edges, after checking that each is used once in each sense. */
function expectClosed(step) {
  const uses = (sense) =>
    [...step.matchAll(new RegExp(`\\*,\\*,(#\\d+),\\.${sense}\\.`, 'g'))].map(([, id]) => id).sort()
  const edges = [...step.matchAll(/^(#\d+)=EDGE_CURVE/gm)].map(([, id]) => id).sort()
  expect(edges.length).toBeGreaterThan(0)
  expect(uses('T').join()).toBe(edges.join())
  expect(uses('F').join()).toBe(edges.join())
}

test.each(Object.entries(SOLIDS))('%s is closed in 3MF and in STEP', (_, [make, bodies]) => {
  const solid = make()
  const seen = readThreeMf(threeMfOf([solid], 'lens')).meshes.map(measureMesh)
  expect(seen).toMatchObject(Array(bodies).fill({ open: 0, empty: 0 }))
  expect(seen.reduce((sum, { volume }) => sum + volume, 0) / volumeOf(solid)).toBeCloseTo(1, 4)
  expectClosed(stepText([solid], 'lens'))
})

test('any plate is closed in STEP', () => {
  const property = fc.property(fc.oneof(lensArrays, chequerboards, perforations), (make) => {
    expectClosed(stepText([make()], 'lens'))
  })
  fc.assert(property, { seed: 3, numRuns: 30 })
})

test('STEP has one cylinder for each hole, and no face with very many', () => {
  const solid = perforatedLens(45)
  const step = stepText([solid], 'lens')
  expect(step.match(/CYLINDRICAL_SURFACE\('',#\d+,0\./g)).toHaveLength(solid.perforation.holes.length)
  const bounds = [...step.matchAll(/ADVANCED_FACE\('',\(([^)]*)/g)].map(([, list]) => list.split(',').length)
  expect(Math.max(...bounds)).toBeLessThan(solid.perforation.holes.length / 4)
})

test('a 3MF names its bodies and materials, and stands a plate upright only when assembled', () => {
  const solids = [SOLIDS['loose rings'][0](), { ...disc, name: 'slab', material: { name: 'PTFE' }, upright: true }]
  const { xml, meshes } = readThreeMf(threeMfOf(solids, 'stack', { assembled: true }))
  expect(meshes.map(({ name }) => name)).toEqual(['lens 1', 'lens 2', 'lens 3', 'slab'])
  expect(xml).toMatch(/<base name="Rexolite".*<base name="PTFE".*name="slab" pid="1" pindex="1"/s)
  const transforms = [...xml.matchAll(/transform="(.*?)"/g)].map(([, matrix]) => matrix.split(' ').map(Number))
  // A point is a row vector on the left of the matrix.
  const moved = transforms.map((m) => [0, 1, 2].map((n) => 1 * m[n] + 2 * m[3 + n] + 3 * m[6 + n] + m[9 + n]))
  expect(moved).toEqual([[1, -3, 2]])
  expect(readThreeMf(threeMfOf(solids, 'stack')).xml).not.toContain('transform')
})

test('a title stays text', () => {
  const marks = fc.constantFrom('solid ', "');", '\\', '"/>', '<', '&', '\n', '\0', 'λ', '📡', 'COLOR=', '\uD800', 'a')
  const fromCode = (_, code) => String.fromCodePoint(Number.parseInt(code, 16))
  const property = fc.property(fc.string({ unit: marks, maxLength: 30 }), (title) => {
    const shown = title.replace(/[\p{Cc}\p{Cs}]/gu, ' ')
    expect(readStl(stlOf(disc, title)).header).toMatch(/^Binary STL[ -<>-~]*$/)
    const [, inXml] = readThreeMf(threeMfOf([disc], title)).xml.match(/"Title">([^<"]*)<\/metadata>/)
    expect(inXml.replace(/&(\w+);/g, (_, name) => ({ amp: '&', lt: '<', gt: '>', quot: '"' })[name])).toBe(shown)
    const [, inStep] = stepText([disc], title).match(/=PRODUCT\('([ -&(-~]*)','/)
    expect(inStep.replace(/\\X[24]\\(\w+)\\X0\\/g, fromCode)).toBe(shown)
  })
  fc.assert(property, { seed: 3, numRuns: 40 })
})

test('a real in STEP always has its point', () => {
  expect([0, -0, 3, -2.5, 1e-7, 1.5e-9, 1e-17].map(real)).toEqual(['0.', '0.', '3.', '-2.5', '1.E-7', '1.5E-9', '0.'])
})
