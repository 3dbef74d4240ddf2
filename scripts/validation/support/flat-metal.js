// Antennas of bare metal, with the figures of the book and of openEMS. The tests, the validation page and the benchmark
// share them.
const bare = (focalMm, zones, feed = {}, rest = {}) => ({
  wavelength: '10 mm',
  lens: { type: 'printed', focalLength: `${focalMm} mm`, zones, substrate: 'none', mount: 'none' },
  feed: { type: 'waveguide', size: 'WR28', ...feed },
  analysis: { method: 'full-wave' },
  ...rest,
})

export const tenZones = (groundPlane = 'none') => bare(37.5, 10, { groundPlane })

export const oneRing = (distanceMm, groundPlane = 'infinite') =>
  bare(5, 2, { groundPlane, distance: `${distanceMm} mm` })

export const shortFocusArray = (focalMm = 12.5, pitchMm = 30) =>
  bare(
    focalMm,
    4,
    { groundPlane: 'infinite' },
    {
      array: { lattice: 'triangular', rows: 4, columns: 4, pitch: `${pitchMm} mm`, overlap: 'priority' },
    },
  )

/** The ring's height in millimetres, and the directivity. */
export const TABLE_3_4 = [
  [5, 5.49],
  [7, 14.14],
]

/** F and the pitch in millimetres, the directivity, and the peak sidelobe. */
export const TABLE_3_5 = [
  [7.5, 20, 22.68, -4.96],
  [12.5, 25, 24.56, -5.41],
  [12.5, 30, 25.87, -10.16],
]

/** What `fresnelfab verify` gave for each spec, with openEMS 0.0.35. */
export const OPENEMS_RINGS = [
  ['One ring at 0.5 λ, infinite ground', oneRing(5), { directivityDbi: 6.59, beamwidthDeg: {} }],
  ['One ring at 0.7 λ, no ground', oneRing(7, 'none'), { directivityDbi: 11.22, beamwidthDeg: { e: 25.0, h: 28.9 } }],
  ['One ring at 0.7 λ, 4 λ ground', oneRing(7, '40 mm'), { directivityDbi: 13.63, beamwidthDeg: { e: 23.7, h: 24.2 } }],
]

/** A quarter model of 5.8 million cells in openEMS. */
export const OPENEMS_PLATE = {
  directivityDbi: 22.16,
  cpuSeconds: 300,
  beamwidthDeg: { e: 4.24, h: 5.15 },
  firstSidelobeDb: { e: -16.2, h: -17.7 },
}
