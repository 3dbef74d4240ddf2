// Runs openEMS on a quarter of one cell of a printed reflector, between electric and magnetic walls, and stores the
// phase that it reflects in unit-cell.json.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const frequencyGhz = 11
const cell = { pitchMm: 10.8, thicknessMm: 1.524, material: { permittivity: 3.38, lossTangent: 0 } }
const ring = (innerRadius, outerRadius) => ({ innerRadius, outerRadius })
const CASES = [
  ['Disc, 6 mm', [ring(0, 3)]],
  ['Disc, 7.4 mm', [ring(0, 3.7)]],
  ['Disc, 9 mm', [ring(0, 4.5)]],
  ['Ring, 8 and 5.2 mm', [ring(2.6, 4)]],
]
const MESHES_MM = [0.2, 0.1]
const [PROBES_MM, SOURCE_MM] = [[14, 20], 24]

const point = (name, [x, y, z]) => `<${name} X="${x}" Y="${y}" Z="${z}"/>`
const box = (from, to, priority = 0) => `<Box Priority="${priority}">${point('P1', from)}${point('P2', to)}</Box>`

function quarterOf({ innerRadius, outerRadius }) {
  const arc = (radius) =>
    Array.from({ length: 65 }, (_, n) => Math.PI * (-0.1 + (0.7 * n) / 64)).map(
      (angle) => `<Vertex X1="${radius * Math.cos(angle)}" X2="${radius * Math.sin(angle)}"/>`,
    )
  const inner = innerRadius > 0 ? arc(innerRadius).reverse() : ['<Vertex X1="-0.5" X2="-0.5"/>']
  return `<Polygon Priority="9" NormDir="2" Elevation="0">${[...arc(outerRadius), ...inner].join('')}</Polygon>`
}

function modelOf(rings, meshMm) {
  const half = cell.pitchMm / 2
  const count = Math.round(half / meshMm)
  // A magnetic wall lies midway between the last two lines.
  const xs = Array.from({ length: count + 2 }, (_, n) => (n - 0.5) * meshMm)
  const ys = Array.from({ length: count + 1 }, (_, n) => n * meshMm)
  const graded = (reachMm) => {
    const lines = [0]
    for (let step = meshMm; lines.at(-1) < reachMm; step = Math.min(1, 1.35 * step)) lines.push(lines.at(-1) + step)
    return lines.map((z) => (z * reachMm) / lines.at(-1))
  }
  const above = Array.from({ length: 26 }, (_, n) => 5 + n)
  const zs = [
    ...graded(cell.thicknessMm)
      .map((z) => -z)
      .reverse(),
    ...graded(4).slice(1),
    ...above,
  ]
  const plane = (from, to) => box([-1, -1, from], [half + 1, half + 1, to])
  const probes = PROBES_MM.map(
    (z, n) =>
      `<ProbeBox Name="u${n}" Type="0" Weight="1"><Primitives>${box([xs[1], 0, z], [xs[1], half, z])}</Primitives></ProbeBox>`,
  )
  return `<?xml version="1.0"?><openEMS>
<FDTD NumberOfTimesteps="${Math.round(1100 / meshMm)}" endCriteria="1e-9" f_max="20e9">
<Excitation Type="0" f0="${frequencyGhz}e9" fc="9e9"/>
<BoundaryCond xmin="PMC" xmax="PMC" ymin="PEC" ymax="PEC" zmin="PEC" zmax="MUR"/></FDTD>
<ContinuousStructure CoordSystem="0"><Properties>
<Material Name="board"><Property Epsilon="${cell.material.permittivity}"/><Primitives>${plane(-2, 0)}</Primitives></Material>
<Metal Name="element"><Primitives>${rings.map(quarterOf).join('')}</Primitives></Metal>
<Excitation Name="wave" Type="0" Excite="0,1,0"><Primitives>${plane(SOURCE_MM, SOURCE_MM)}</Primitives></Excitation>
${probes.join('\n')}</Properties>
<RectilinearGrid DeltaUnit="0.001"><XLines>${xs}</XLines><YLines>${ys}</YLines><ZLines>${zs}</ZLines></RectilinearGrid>
</ContinuousStructure></openEMS>`
}

function spectrumOf(file) {
  const rows = readFileSync(file, 'utf8')
    .split('\n')
    .filter((line) => /^\d/.test(line))
  const samples = rows.map((line) => line.split(/\s+/).map(Number))
  const sum = (wave) =>
    samples.reduce((total, [s, volts]) => total + volts * wave(-2e9 * Math.PI * frequencyGhz * s), 0)
  return [sum(Math.cos), sum(Math.sin)]
}

/** Two voltages part the wave that falls from the one that returns: V(z) = A·exp(jkz) + B·exp(−jkz). */
function phaseOf(rings, meshMm) {
  const folder = mkdtempSync(join(tmpdir(), 'fresnelfab-cell-'))
  writeFileSync(join(folder, 'cell.xml'), modelOf(rings, meshMm))
  execFileSync('openEMS', ['cell.xml', '--numThreads=1'], { cwd: folder, stdio: 'ignore' })
  const volts = PROBES_MM.map((_, n) => spectrumOf(join(folder, `u${n}`)))
  rmSync(folder, { recursive: true })
  const k = (2 * Math.PI * frequencyGhz) / 299.792458
  const angleOf = (sign) => {
    const [first, second] = volts.map(([re, im], n) => {
      const turn = sign * k * PROBES_MM[1 - n]
      return [re * Math.cos(turn) - im * Math.sin(turn), re * Math.sin(turn) + im * Math.cos(turn)]
    })
    return Math.atan2(sign * (first[1] - second[1]), sign * (first[0] - second[0]))
  }
  const turn = angleOf(1) - angleOf(-1)
  return Number(((Math.atan2(Math.sin(turn), Math.cos(turn)) * 180) / Math.PI).toFixed(1))
}

const cases = CASES.map(([label, rings]) => {
  const phasesDeg = MESHES_MM.map((meshMm) => phaseOf(rings, meshMm))
  console.error(label, phasesDeg)
  return { label, rings, phasesDeg }
})
writeFileSync(new URL('unit-cell.json', import.meta.url), `${JSON.stringify({ frequencyGhz, cell, cases }, null, 2)}\n`)
