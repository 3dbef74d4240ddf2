// How the bytes of a DXF and a zip are laid out, which forgiving readers pass over.
import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { bytesOf } from '../../src/export/content.ts'
import { r12Of } from '../../src/export/dxf/r12.ts'
import { r2007Of } from '../../src/export/dxf/r2007.ts'
import { streamedZipOf } from '../../src/export/zip-stream.ts'
import { build } from '../../src/index.ts'
import { grooved } from '../dielectric/designs.js'
import { fileEnding, scratch, UNANALYSED } from '../support/packages.js'

function python(script, content) {
  const path = join(scratch(), 'file')
  writeFileSync(path, bytesOf(content))
  return JSON.parse(execFileSync('/usr/bin/python3', ['-c', script, path], { encoding: 'utf8' }))
}

// From the tags alone, since ezdxf's loader makes up whatever is missing.
const TAGS = `
import sys, json, ezdxf
from ezdxf import bbox
from ezdxf.lldxf.tagger import ascii_tags_loader
from ezdxf.lldxf.tags import group_tags
groups = [[list(tag) for tag in group] for group in group_tags(ascii_tags_loader(open(sys.argv[1])))]
doc = ezdxf.readfile(sys.argv[1])
box, audit, view = bbox.extents(doc.modelspace()), doc.audit(), doc.viewports.get('*Active')[0].dxf
print(json.dumps(dict(groups=groups, faults=len(audit.errors) + len(audit.fixes), height=view.height,
  drawn=[*box.extmin.vec2, *box.extmax.vec2], stated=[*doc.header['$EXTMIN'][:2], *doc.header['$EXTMAX'][:2]])))`

const at = (group, code) => group.find((tag) => tag[0] === code)?.[1]
const namesOf = (groups, kind) => groups.filter((group) => at(group, 0) === kind).map((group) => at(group, 2))

async function seen(dxfVersion, ending) {
  const built = await build(grooved({}, { ...UNANALYSED, output: { dxfVersion } }), { formats: ['dxf'] })
  return python(TAGS, fileEnding(built, ending))
}

test.each(['R2007', 'R12'])('a DXF %s states its version first, and opens on all that it holds', async (version) => {
  const { groups, faults, drawn, stated, height } = await seen(version, 'half-section.dxf')
  expect([faults, at(groups[0], 9)]).toEqual([0, '$ACADVER'])
  expect(stated).toEqual(drawn.map((mm) => expect.closeTo(mm, 5)))
  expect(height / (drawn[3] - drawn[1])).toBeCloseTo(1.1)
})

test.each(['grooved.dxf', 'half-section.dxf'])('%s has the tables, owners and subclasses of R2007', async (ending) => {
  const { groups } = await seen('R2007', ending)
  const tables = ['VPORT', 'LTYPE', 'LAYER', 'STYLE', 'VIEW', 'UCS', 'APPID', 'DIMSTYLE', 'BLOCK_RECORD']
  expect(namesOf(groups, 'TABLE')).toEqual(tables)
  expect(['STYLE', 'DIMSTYLE'].flatMap((kind) => namesOf(groups, kind))).toEqual(['Standard', 'Standard'])
  const objects = groups.slice(1).filter((group) => at(group, 5) ?? at(group, 105))
  const byHandle = new Map(objects.map((group) => [at(group, 5) ?? at(group, 105), group]))
  expect(byHandle.size).toBe(objects.length)
  const numbers = [...byHandle.keys(), at(groups[0], 5)].map((handle) => Number.parseInt(handle, 16))
  expect(numbers.pop()).toBeGreaterThan(Math.max(...numbers))
  const pointers = objects.flat().filter(([code, handle]) => [330, 340, 350, 390].includes(code) && handle !== '0')
  expect(pointers.filter(([, handle]) => !byHandle.has(handle))).toEqual([])
  const shapes = groups.filter((group) => ['CIRCLE', 'LWPOLYLINE'].includes(at(group, 0)))
  expect(shapes.length).toBeGreaterThan(0)
  for (const shape of shapes) {
    const owner = byHandle.get(at(shape, 330))
    expect([at(owner, 0), at(owner, 2)]).toEqual(['BLOCK_RECORD', '*Model_Space'])
    expect(shape.slice(3, 6).map(([code]) => code)).toEqual([100, 8, 100])
    expect(namesOf(groups, 'LAYER')).toContain(at(shape, 8))
  }
})

test.each([r12Of, r2007Of])('two layers of one name are one entry of the table: %#', (write) => {
  const layer = { name: 'DEPTH', colour: 3, count: 1, shapes: [{ centre: { x: 0, y: 0 }, radius: 1 }] }
  const { groups } = python(TAGS, write([layer, layer], { minX: -1, minY: -1, maxX: 1, maxY: 1 }))
  expect(namesOf(groups, 'LAYER')).toEqual(['0', 'DEPTH'])
})

test.each([false, true])("Python's zipfile reads a streamed zip; ZIP64: %s", (isHuge) => {
  const lines = Array.from({ length: 50_000 }, (_, n) => `${n}\n`)
  const zip = streamedZipOf([
    { name: 'a/first', content: 'λ' },
    { name: 'second', content: lines, isHuge },
  ])
  const script = `
import sys, json, zipfile
archive = zipfile.ZipFile(sys.argv[1])
print(json.dumps({name: archive.read(name).decode() for name in archive.namelist()}))`
  expect(python(script, zip)).toEqual({ 'a/first': 'λ', second: lines.join('') })
})
