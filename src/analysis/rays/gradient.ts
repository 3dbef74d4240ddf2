// A round lens of graded index. A wave is not steered by shells, sheets or cells finer than its Fresnel zone, so rays
// curve through their permittivity averaged over that, by a cubic spline. Their phase is summed in four times the detail.
import { type Box, boxOfPoints } from '../../geometry/region.ts'
import { scanner } from '../../geometry/scan.ts'
import type { Dielectric } from '../revolution/body.ts'
import { along, dot, type Obstacle, type Ray, scale, unit, type Vector } from './ray.ts'

const SAMPLES_A_CELL = 8

/** The cubic B-spline's weights for four knots at a fraction `t` between the middle two, and then their slopes. */
function spline(t: number, out: Float64Array): void {
  const s = 1 - t
  out[0] = (s * s * s) / 6
  out[1] = 2 / 3 - t * t * (1 - t / 2)
  out[2] = 2 / 3 - s * s * (1 - s / 2)
  out[3] = (t * t * t) / 6
  out[4] = (-s * s) / 2
  out[5] = t * (1.5 * t - 2)
  out[6] = s * (2 - 1.5 * s)
  out[7] = (t * t) / 2
}

/** Means of ε − 1 and of the loss over cells whose centres are at (column + ½, row + ½) from the axis and `topMm` down. */
function cellsOf(pieces: readonly Dielectric[], cellMm: number, columns: number, rows: number, topMm: number) {
  const cells = new Float64Array(2 * columns * rows)
  const lineMm = cellMm / SAMPLES_A_CELL
  for (const { profile, permittivity } of pieces) {
    const [scan, { minY, maxY }] = [scanner([profile]), boxOfPoints(profile)]
    for (let line = Math.floor((topMm - maxY) / lineMm); line * lineMm < topMm - minY; line++) {
      const [high, low] = [Math.min(maxY, topMm - line * lineMm), Math.max(minY, topMm - (line + 1) * lineMm)]
      const edges = scan((high + low) / 2).map((mm) => mm / cellMm)
      for (let n = 0; n < edges.length; n += 2) {
        for (let column = Math.floor(edges[n]); column < edges[n + 1]; column++) {
          const share = ((Math.min(edges[n + 1], column + 1) - Math.max(edges[n], column)) * (high - low)) / cellMm
          const at = 2 * (Math.floor(line / SAMPLES_A_CELL) * columns + column)
          cells[at] += share * (permittivity.re - 1)
          cells[at + 1] -= share * permittivity.im
        }
      }
    }
  }
  return cells
}

function smoothed(pieces: readonly Dielectric[], { maxX, minY, maxY }: Box, cellMm: number, mirrored: boolean) {
  const [columns, rows] = [maxX, maxY - minY].map((mm) => Math.ceil(mm / cellMm) + 1)
  const cells = cellsOf(pieces, cellMm, columns, rows, maxY)
  const [outward, downward] = [new Float64Array(8), new Float64Array(8)]

  /** ε and its loss, and half its gradient, which is the force on a ray. */
  return ([x, y, z]: Vector) => {
    const rho = Math.sqrt(x * x + y * y)
    const [u, v] = [rho / cellMm - 0.5, (maxY - z) / cellMm - 0.5]
    const [left, upper] = [Math.floor(u), Math.floor(v)]
    spline(u - left, outward)
    spline(v - upper, downward)
    let [excess, loss, slopeOut, slopeDown] = [0, 0, 0, 0]
    for (let j = 0; j < 4; j++) {
      const row = mirrored && upper + j < 1 ? -upper - j : upper + j - 1
      for (let i = 0; i < 4; i++) {
        const column = left + i < 1 ? -left - i : left + i - 1
        if (row < 0 || row >= rows || column >= columns) continue
        const at = 2 * (row * columns + column)
        excess += cells[at] * outward[i] * downward[j]
        loss += cells[at + 1] * outward[i] * downward[j]
        slopeOut += cells[at] * outward[4 + i] * downward[j]
        slopeDown += cells[at] * outward[i] * downward[4 + j]
      }
    }
    const pull = slopeOut / (2 * cellMm * (rho || 1))
    return { permittivity: 1 + excess, loss, force: [pull * x, pull * y, -slopeDown / (2 * cellMm)] as Vector }
  }

}

/** With `mirrored`, its top is a ground plane, at which a ray is handed back. */
export function gradientOf(pieces: readonly Dielectric[], wavelengthMm: number, mirrored: boolean): Obstacle {
  const corners = pieces.flatMap(({ profile }) => profile)
  const box = boxOfPoints(corners)
  const { maxX, minY, maxY } = box
  const cellMm = Number(globalThis.CELL) * Math.sqrt(wavelengthMm * maxX)
  const [mediumAt, finerAt] = [cellMm, cellMm / 4].map((mm) => smoothed(pieces, box, mm, mirrored))
  const centreMm = mirrored ? maxY : (minY + maxY) / 2
  const radiusMm = corners.reduce((most, { x, y }) => Math.max(most, Math.hypot(x, y - centreMm)), 0) + 1.5 * cellMm
  const fromCentre = ([x, y, z]: Vector): Vector => [x, y, z - centreMm]

  /** How far along its line the ray enters the bounding sphere, and leaves it. */
  function chordOf({ at, to }: Ray): [number, number] {
    const from = fromCentre(at)
    const half = Math.sqrt(dot(from, to) ** 2 - dot(from, from) + radiusMm ** 2)
    return [-dot(from, to) - half, -dot(from, to) + half]
  }

  return {
    kind: 'gradient',
    distance(ray) {
      const [enters, leaves] = chordOf(ray)
      const t = Math.max(0, enters)
      const beyond = mirrored && ray.at[2] + (t + 1e-6) * ray.to[2] > maxY
      return leaves - t > cellMm / 4 && !beyond ? t : Infinity
    },
    normalAt: ({ to }) => to,
    // With dσ = ds/n, a ray moves as a unit mass whose speed is n (Sharma, Kumar and Ghatak, 1982); by leapfrog.
    pass(ray) {
      let here = mediumAt(ray.at)
      let speed = scale(ray.to, Math.sqrt(here.permittivity))
      for (let count = 0; count < (40 * radiusMm) / cellMm; count++) {
        const toMirror = mirrored && speed[2] > 0 ? (maxY - 1e-7 - ray.at[2]) / speed[2] : Infinity
        const step = Math.min(cellMm / 3, toMirror, chordOf(ray)[1])
        if (!(step > 1e-5)) break
        const midway = along(speed, here.force, step / 2)
        ray.at = along(ray.at, midway, step)
        const [next, finer] = [mediumAt(ray.at), finerAt(along(ray.at, midway, -step / 2))]
        speed = along(midway, next.force, step / 2)
        // The discrete action, whose error is of the second order in that of the path.
        ray.pathMm += (step * (dot(midway, midway) + finer.permittivity)) / 2
        ray.lossMm += (step * finer.loss) / 2
        const [from, to] = [ray.to, unit(speed)]
        const between = along(from, to, 1)
        ray.fields = ray.fields.map((field) => along(field, between, -dot(field, to) / dot(between, to)))
        ray.to = to
        here = next
      }
      ray.normal = ray.to
    },
  }
}
