// Other programs' opinions of a solid. Each takes the content of a file.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { bytesOf } from '../../src/export/content.ts'

/** Gives the file `result` if one is named, and otherwise what the command printed. */
function runOn(files, command, args, result) {
  const cwd = mkdtempSync(join(tmpdir(), 'fresnelfab-'))
  try {
    for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), bytesOf(content))
    const log = execFileSync(command, args, { cwd, encoding: 'utf8', timeout: 170_000, maxBuffer: 1 << 26 })
    return result ? readFileSync(join(cwd, result)) : log
  } finally {
    rmSync(cwd, { recursive: true })
  }
}

function figure(log, label) {
  const found = log.match(new RegExp(`${label}\\s*:\\s*([-+.\\de]+)`))
  if (!found) throw new Error(`No "${label}" in:\n${log.slice(-2000)}`)
  return Number(found[1])
}

const REPAIRS = [
  'Degenerate facets',
  'Edges fixed',
  'Facets removed',
  'Facets added',
  'Facets reversed',
  'Backwards edges',
  'Normals fixed',
]

/** `repairs` names what ADMesh had to mend. It sums the volume in single precision. */
export function admesh(stl) {
  const log = runOn({ 'in.stl': stl }, 'admesh', ['in.stl'])
  return {
    parts: figure(log, 'Number of parts'),
    volume: figure(log, 'Volume'),
    repairs: REPAIRS.filter((label) => figure(log, label) > 0),
  }
}

/** `toleranceMm` is the widest gap that Open CASCADE had to allow; `box` is the least x, y, z, then the most. */
export function openCascade(step) {
  const script = [
    'pload MODELING DATAEXCHANGE',
    'testreadstep in.step s',
    'puts [checkshape s]',
    'puts [vprops s]',
    'puts [nbshapes s]',
    'puts [tolerance s]',
    'puts "Box: [bounding s]"',
  ]
  const log = runOn({ 'in.step': step, 'read.tcl': script.join('\n') }, 'occt-draw', ['-b', '-f', 'read.tcl'])
  return {
    valid: log.includes('This shape seems to be valid'),
    solids: figure(log, ' SOLID'),
    faces: figure(log, ' FACE'),
    volume: figure(log, 'Mass'),
    toleranceMm: Number(log.match(/MAX=(\S+)/)[1]),
    box: log
      .match(/Box: (.*)/)[1]
      .split(' ')
      .map(Number),
  }
}

/** The STL that OpenSCAD, which reads through lib3mf, makes of a 3MF. */
export function stlByLib3mf(threeMf) {
  const files = { 'in.3mf': threeMf, 'in.scad': 'import("in.3mf");' }
  return runOn(files, 'openscad', ['-q', '--export-format', 'binstl', '-o', 'out.stl', 'in.scad'], 'out.stl')
}
