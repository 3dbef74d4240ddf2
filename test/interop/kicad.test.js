import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { presetOf } from '../../src/catalog/processes.ts'
import { kicadFiles } from '../../src/export/kicad/index.ts'
import { difference } from '../../src/geometry/booleans.ts'
import { circle, rectangle } from '../../src/geometry/contour.ts'
import { annulus, areaOf, region } from '../../src/geometry/region.ts'
import { feedBoard, hexagonal, rectangular, triangular } from '../network/helpers.js'
import { scratch } from '../support/packages.js'

const SCRIPT = `
import json, re, sys, pcbnew
path = sys.argv[1]
board = pcbnew.LoadBoard(path)
def copper():
    return sum(zone.CalculateFilledArea() for zone in board.Zones()) / 1e12
pcbnew.WriteDRCReport(board, path + '.rpt', pcbnew.EDA_UNITS_MILLIMETRES, True)
report = open(path + '.rpt').read()
found = {
    'faults': sorted(set(re.findall(r'^\\[(\\w+)\\]', report, re.M))),
    'unconnected': int(re.search(r'Found (\\d+) unconnected', report).group(1)),
    'nets': sorted({zone.GetNetname() for zone in board.Zones()}),
    'patches': {f.GetReference(): [f.GetPosition().x / 1e6, f.GetPosition().y / 1e6] for f in board.GetFootprints()},
    'title': board.GetTitleBlock().GetTitle(),
    'owner': board.GetTitleBlock().GetCompany(),
    'areaMm2': copper(),
}
pcbnew.ZONE_FILLER(board).Fill(board.Zones())
found['refilledMm2'] = copper()
print(json.dumps(found))
`

function kicad(board, title = 'board') {
  const folder = scratch()
  const files = kicadFiles(board, { stem: 'board', title, settings: { revision: 'A', date: '', owner: title } })
  for (const { name, content } of files) writeFileSync(join(folder, name), content)
  const printed = execFileSync('/usr/bin/python3', ['-c', SCRIPT, join(folder, 'board.kicad_pcb')], {
    encoding: 'utf8',
  })
  return JSON.parse(printed.trim().split('\n').at(-1))
}

const mountingHoles = [-1, 1].map((sign) => ({ x: sign * 62, y: sign * 48, diameterMm: 3.2 }))
const leastOutline = region(rectangle(135, 108))

test.each([
  ['a triangular 4×4 with mounting holes', [triangular(4, 4), {}, { mountingHoles, leastOutline }], 2],
  ['seven elements with Wilkinson dividers', [hexagonal(1), { divider: 'wilkinson' }], 2],
  ['aperture coupling', [rectangular(2, 2), { patch: { coupling: 'aperture' } }], 2],
  ['a connector for each element', [rectangular(2, 2), { connectors: 'each' }], 5],
  ['both of those', [rectangular(1, 2), { connectors: 'each', patch: { coupling: 'aperture' } }], 3],
])("KiCad's design-rule check passes %s", (_, design, nets) => {
  const [board] = feedBoard(...design).parts
  const found = kicad(board)
  expect(found).toMatchObject({ faults: [], unconnected: 0 })
  expect(found.nets).toHaveLength(nets)
  const areaMm2 = areaOf(board.copper.flatMap(({ regions }) => regions))
  expect(found.areaMm2).toBeCloseTo(areaMm2, 0)
  expect(found.refilledMm2).toBeCloseTo(areaMm2, 0)
})

test('the same check finds a cut line and a ground that comes too close', () => {
  const elements = rectangular(2, 2)
  const [board] = feedBoard(elements).parts
  const [top, bottom] = board.copper
  const withTop = (artwork) => ({ ...board, copper: [{ ...top, artwork }, bottom] })
  const cut = difference(top.artwork, [annulus(2.5, 2.8, elements[0])])
  expect(kicad(withTop(cut)).unconnected).toBeGreaterThan(0)
  const { widthMm } = feedBoard(elements).patch
  const speck = region(rectangle(1, 1, { x: elements[0].x + widthMm / 2 + 0.6, y: elements[0].y }))
  expect(kicad(withTop([...top.artwork, speck])).faults).toContain('clearance')
})

test('the board is seen from the top', () => {
  const { patches } = kicad(feedBoard(triangular(2, 1)).parts[0])
  expect(patches.AE2[0] - patches.AE1[0]).toBeCloseTo(15, 4)
  expect(patches.AE2[1] - patches.AE1[1]).toBeCloseTo(-15 * Math.sqrt(3), 4)
})

test("a lens's rings get a net each, and its title stays text", () => {
  const rings = [annulus(0, 4), annulus(10, 15), annulus(20, 22)]
  const title = 'Линза "λ/2" \\ (a))'
  const lens = {
    name: 'lens',
    process: presetOf('pcb-standard'),
    outline: region(circle(30)),
    holes: [{ x: 26, y: 0, diameterMm: 3 }],
    metalThicknessMm: 0.035,
    etchCompensationMm: 0,
    copper: [{ side: 'bottom', artwork: rings }],
  }
  const found = kicad(lens, title)
  expect(found).toMatchObject({ faults: [], unconnected: 0, nets: ['METAL1', 'METAL2', 'METAL3'], title, owner: title })
  expect(found.refilledMm2).toBeCloseTo(areaOf(rings), 0)
})
