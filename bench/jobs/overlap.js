// The copper of an overlapping array. Arguments: ours, clipper-lib or jscad; the lenses a side; and the overlap.
import { composeZones } from '../../dist/arrays/compose.js'
import { latticeOf } from '../../dist/arrays/lattice.js'
import { presetOf } from '../../dist/catalog/processes.js'
import { CHORD_ERROR_MM } from '../../dist/geometry/booleans.js'
import { circle } from '../../dist/geometry/contour.js'
import { flatten } from '../../dist/geometry/flatten.js'
import { areaOf } from '../../dist/geometry/region.js'
import { readDesign } from '../../dist/pipeline/design.js'

const SECONDS_EACH = 3
const UNITS_PER_MM = 1e5
const blocks = (index) => index % 2 === 0

function timed(work) {
  const start = process.cpuUsage()
  const result = work()
  const { user, system } = process.cpuUsage(start)
  return { ...result, seconds: (user + system) / 1e6 }
}

/** Each side gets the same time to warm up in, and its quickest run counts. */
function quickest(work) {
  const runs = []
  while (runs.reduce((sum, { seconds }) => sum + seconds, 0) < SECONDS_EACH) runs.push(timed(work))
  return runs.sort((a, b) => a.seconds - b.seconds)[0]
}

/** The lens of the book's Table 3.5: F = 1.25 λ and four zones, on a triangular lattice. */
function ours(side, overlap, pitchMm) {
  const { spec, wavelengthMm } = readDesign({
    wavelength: '10 mm',
    lens: { type: 'printed', focalLength: '12.5 mm', zones: 4 },
    array: { lattice: 'triangular', rows: side, columns: side, pitch: `${pitchMm} mm`, overlap },
  })
  const lattice = latticeOf(spec.array)
  const phasing = { phasesDeg: lattice.centres.map(() => 0), steering: false }
  const array = { lattice, overlap, limits: presetOf('pcb-standard'), phasesFor: () => phasing, onRemoved() {} }
  const { zones, radiiMm } = composeZones(spec.lens, { wavelengthMm, levels: 2, blocks }, array)
  return { areaMm2: areaOf(zones.find(({ index }) => blocks(index)).regions), centres: lattice.centres, radiiMm }
}

/** The fewest booleans that do it, with the same chords, and with no arcs restored and no slivers removed. */
function byClipper({ Clipper, ClipType, PolyFillType, PolyType }, { centres, radiiMm }, overlap) {
  const discs = (radiusMm) =>
    centres.map((centre) =>
      flatten(circle(radiusMm, centre), CHORD_ERROR_MM).map(({ x, y }) => ({
        X: Math.round(x * UNITS_PER_MM),
        Y: Math.round(y * UNITS_PER_MM),
      })),
    )
  const clip = (type, subject, other) => {
    const [clipper, result] = [new Clipper(), []]
    clipper.AddPaths(subject, PolyType.ptSubject, true)
    clipper.AddPaths(other, PolyType.ptClip, true)
    clipper.Execute(type, result, PolyFillType.pftNonZero, PolyFillType.pftNonZero)
    return result
  }
  const rings = [1, 3].map((zone) => [discs(radiiMm[zone]), discs(radiiMm[zone - 1])])
  const copper =
    overlap === 'priority'
      ? rings.flatMap(([outer, inner]) => clip(ClipType.ctDifference, outer, inner))
      : clip(
          ClipType.ctUnion,
          rings.flatMap(([outer, inner]) => [...outer, ...inner.map((path) => path.reverse())]),
          [],
        )
  return { areaMm2: copper.reduce((sum, path) => sum + Clipper.Area(path), 0) / UNITS_PER_MM ** 2 }
}

function byJscad({ booleans: { subtract, union }, geometries, measurements }, { centres, radiiMm }, overlap) {
  const disc = (radiusMm, centre) =>
    geometries.geom2.fromPoints(flatten(circle(radiusMm, centre), CHORD_ERROR_MM).map(({ x, y }) => [x, y]))
  const discs = (radiusMm) => union(centres.map((centre) => disc(radiusMm, centre)))
  const rings = [1, 3].flatMap((zone) =>
    overlap === 'priority'
      ? subtract(discs(radiiMm[zone]), discs(radiiMm[zone - 1]))
      : centres.map((centre) => subtract(disc(radiiMm[zone], centre), disc(radiiMm[zone - 1], centre))),
  )
  return { areaMm2: measurements.measureArea(union(rings)) }
}

const [who, side, overlap] = process.argv.slice(2)
const own = () => ours(Number(side), overlap, 30)
const PEERS = { 'clipper-lib': ['clipper-lib', byClipper], jscad: ['@jscad/modeling', byJscad] }
let work = own
if (PEERS[who]) {
  const [name, resolve] = PEERS[who]
  const [library, rings] = [(await import(name)).default, own()]
  work = () => resolve(library, rings, overlap)
}
const { seconds, areaMm2 } = quickest(work)
console.log(JSON.stringify({ 'booleans, s': Number(seconds.toPrecision(3)), 'copper, mm²': Math.round(areaMm2) }))
