// Feeds, layouts and a far field that share no code with the product's.
import { difference, union } from '../../src/geometry/booleans.ts'
import { annulus } from '../../src/geometry/region.ts'
import { K, momentOf } from './closed-forms.js'

export { K, planeWave } from './closed-forms.js'

export const decibels = (ratio) => 10 * Math.log10(ratio)
export const metal = (regions, zMm = 0) => ({ kind: 'metal', zMm, regions })

/** WR28 mouths in a ground plane, as the TE10 mode's magnetic current. The scale is arbitrary. */
export function groundedGuides(centres, distanceMm) {
  const mouth = [-2, -1, 0, 1, 2].flatMap((i) =>
    [-1, 0, 1].map((j) => [(7.112 * i) / 5, (3.556 * j) / 3, Math.cos((Math.PI * i) / 5)]),
  )
  const sources = centres.flatMap((centre) => mouth.map(([x, y, size]) => [centre.x + x, centre.y + y, size]))
  return {
    wavenumber: K,
    groundZMm: -distanceMm,
    near(x, y, z, out) {
      out.fill(0)
      for (const source of sources) {
        const r = Math.sqrt((x - source[0]) ** 2 + (y - source[1]) ** 2 + (z + distanceMm) ** 2)
        const size = (source[2] * (z + distanceMm)) / (r * r)
        out[2] += size * (Math.cos(K * r) - Math.sin(K * r) / (K * r))
        out[3] -= size * (Math.sin(K * r) + Math.cos(K * r) / (K * r))
      }
    },
    far(ux, uy, uz, out) {
      out.fill(0)
      for (const [x, y, size] of sources) {
        const phase = K * (ux * x + uy * y - uz * distanceMm)
        for (const [part, value] of [size * Math.cos(phase), size * Math.sin(phase)].entries()) {
          out[2 + part] += uz * value
          out[4 + part] -= uy * value
        }
      }
    },
  }
}

export const zoneRadius = (focalMm, zone) => Math.sqrt((focalMm + 5 * zone) ** 2 - focalMm ** 2)

export const rings = (focalMm, zones, centre) =>
  Array.from({ length: zones / 2 }, (_, n) =>
    annulus(zoneRadius(focalMm, 2 * n + 1), zoneRadius(focalMm, 2 * n + 2), centre),
  )

/** The 4 × 4 triangular array of four zones, in which an inner zone cuts through an outer one. */
export function triangularArray(focalMm, pitchMm) {
  const centres = Array.from({ length: 16 }, (_, n) => ({
    x: ((n % 4) + ((n >> 2) % 2) / 2 - 1.75) * pitchMm,
    y: ((n >> 2) - 1.5) * pitchMm * Math.sqrt(0.75),
  }))
  const discs = (zone) => centres.map((centre) => annulus(0, zoneRadius(focalMm, zone), centre))
  return { centres, regions: union(difference(discs(2), discs(1)), difference(discs(4), discs(3))) }
}

/** |F|² of the illumination and the currents together. */
export function intensity(sheets, light, ux, uy, uz) {
  const field = new Float64Array(6)
  light.far(ux, uy, uz, field)
  for (const sheet of sheets) {
    const [re, im] = momentOf(sheet, light, ux, uy, uz).map((part) => (part * light.wavenumber) / (4 * Math.PI))
    const axis = sheet.along === 'x' ? 0 : 1
    for (const [n, u] of [ux, uy, uz].entries()) {
      const across = Number(n === axis) - u * (axis ? uy : ux)
      field[2 * n] += across * im
      field[2 * n + 1] -= across * re
    }
  }
  return field.reduce((sum, part) => sum + part * part, 0)
}

/** ∫|F|² dΩ / 4π by the midpoint rule, for a pattern that a half-turn leaves as it is. */
export function radiatedPower(sheets, light, steps) {
  const step = Math.PI / 2 / steps
  let sum = 0
  for (let theta = step / 2; theta < (light.groundZMm === undefined ? Math.PI : Math.PI / 2); theta += step) {
    const count = Math.ceil(4 + 1.5 * steps * Math.sin(theta))
    for (let n = 0; n < count; n++) {
      const phi = (Math.PI * n) / count
      const [ux, uy] = [Math.sin(theta) * Math.cos(phi), Math.sin(theta) * Math.sin(phi)]
      sum += (intensity(sheets, light, ux, uy, Math.cos(theta)) * Math.sin(theta) * step) / (2 * count)
    }
  }
  return sum
}

export const directivityDbi = (sheets, light, steps) =>
  decibels(intensity(sheets, light, 0, 0, 1) / radiatedPower(sheets, light, steps))
