// The whole command that writes a perforated lens's STL, against OpenSCAD extruding the same holes at the same facets.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { holeFacetsOf } from '../dist/parts/mesh.js'
import { readDesign } from '../dist/pipeline/design.js'
import { checkDesign } from '../dist/pipeline/run.js'
import { FRESNELFAB, ratio, scratch, timed } from './support/commands.js'

function ours(sizeMm, runs) {
  const material = { permittivity: 5.8, lossTangent: 0.002 }
  const lens = {
    type: 'perforated',
    focalLength: `${sizeMm} mm`,
    diameter: `${sizeMm} mm`,
    material,
    thickness: '9 mm',
    holes: { pitch: '1.3 mm' },
    mount: 'none',
  }
  const spec = { frequency: '30 GHz', lens, analysis: { method: 'none' } }
  writeFileSync(join(scratch, 'lens.json'), JSON.stringify(spec))
  const [plate] = checkDesign(readDesign(spec)).assembly.antenna.parts
  return {
    plate,
    row: {
      holes: plate.perforation.holes.length,
      ...timed([...FRESNELFAB, 'build', 'lens.json', '--formats', 'stl'], runs),
    },
  }
}

const { plate, row } = ours(150, 5)
const circles = plate.perforation.holes.map(
  ({ x, y, diameterMm }) => `translate([${x},${y}]) circle(d=${diameterMm},$fn=${holeFacetsOf(plate, diameterMm)});`,
)
writeFileSync(
  join(scratch, 'lens.scad'),
  `linear_extrude(9) difference() { circle(d=150,$fn=272);\n${circles.join('\n')}\n}`,
)
const rows = { fresnelfab: row }
for (const [name, format] of [
  ['OpenSCAD, as it comes (text STL)', 'asciistl'],
  ['OpenSCAD, binary STL', 'binstl'],
]) {
  const peer = timed(['openscad', '-q', '--export-format', format, '-o', 'peer.stl', 'lens.scad'], 2)
  if (peer) rows[name] = { holes: row.holes, ...peer }
  else console.log('OpenSCAD is not installed: apt-get install openscad')
}
rows['fresnelfab, ten times the holes'] = ours(462, 2).row
console.table(
  Object.fromEntries(Object.entries(rows).map(([name, each]) => [name, { ...each, 'times ours': ratio(each, row) }])),
)
