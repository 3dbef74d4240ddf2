import { expect, test } from 'vitest'
import { areaOf } from '../../src/geometry/region.ts'
import { analyse } from '../../src/index.ts'
import { antennaOf, specOf } from './helpers.js'

const optics = (receiving) => ({ method: 'physical-optics', frequencyPoints: 0, receiving })

test('lenslets fill their cells, and each spot moves by about F·tan θ, against the tilt', async () => {
  const lens = { type: 'grooved', focalLength: '60 mm', diameter: '60 mm', mount: 'none' }
  const array = { lattice: 'rectangular', rows: 2, columns: 2, pitch: '40 mm', overlap: 'cells' }
  expect(areaOf(antennaOf(lens, { array }).aperture) / 80 ** 2).toBeCloseTo(1, 2)
  const { receiving } = await analyse(specOf(lens, { array, analysis: optics({ tilts: [{ theta: '5 deg', phi: '90 deg' }] }) }))
  const [{ spots }] = receiving.tilted
  expect(spots).toHaveLength(4)
  for (const { shiftMm } of spots) {
    expect(Math.abs(shiftMm.y / (-60 * Math.tan(Math.PI / 36)) - 1)).toBeLessThan(0.2)
    expect(Math.abs(shiftMm.x)).toBeLessThan(0.6)
  }
})

test('a zone plate’s focus follows the frequency as its zones’ radii say', async () => {
  const lens = { type: 'printed', focalLength: '60 mm', zones: 8, substrate: 'none', mount: 'none' }
  const { receiving, zones } = await analyse(specOf(lens, { analysis: optics({ frequencies: ['27 GHz', '33 GHz'] }) }))
  for (const { frequencyGhz, focalMm } of receiving.spectrum) {
    // The middle boundary is two waves late: r² = 2F·δ + δ².
    const lateMm = (2 * 299.792458) / frequencyGhz
    expect(Math.abs(focalMm / ((zones.radii[3] ** 2 - lateMm ** 2) / (2 * lateMm)) - 1)).toBeLessThan(0.03)
  }
})
