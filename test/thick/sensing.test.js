import { expect, test } from 'vitest'
import { areaOf } from '../../src/geometry/region.ts'
import { analyse } from '../../src/index.ts'
import { antennaOf, specOf } from './helpers.js'

const optics = (receiving) => ({ method: 'physical-optics', frequencyPoints: 0, receiving })

test('lenslets fill their cells, and each spot moves by about F·tan θ, against the tilt', async () => {
  const lens = { type: 'grooved', focalLength: '60 mm', diameter: '60 mm', mount: 'none' }
  const array = { lattice: 'rectangular', rows: 2, columns: 2, pitch: '40 mm', overlap: 'cells' }
  expect(areaOf(antennaOf(lens, { array }).aperture) / 80 ** 2).toBeCloseTo(1, 2)
  const { receiving } = await analyse(
    specOf(lens, { array, analysis: optics({ tilts: [{ theta: '5 deg', phi: '90 deg' }] }) }),
  )
  const [{ spots }] = receiving.tilted
  expect(spots).toHaveLength(4)
  for (const { shiftMm } of spots) {
    expect(Math.abs(shiftMm.y / (-60 * Math.tan(Math.PI / 36)) - 1)).toBeLessThan(0.2)
    expect(Math.abs(shiftMm.x)).toBeLessThan(0.6)
  }
})

test('a zone plate’s focus follows the frequency as scalar diffraction says', async () => {
  const lens = { type: 'printed', focalLength: '60 mm', zones: 8, substrate: 'none', mount: 'none' }
  const { receiving, zones } = await analyse(specOf(lens, { analysis: optics({ frequencies: ['27 GHz', '33 GHz'] }) }))
  for (const { frequencyGhz, focalMm } of receiving.spectrum) {
    // Rayleigh and Sommerfeld's field on the axis: each edge sends (z/R)·e^{−jkR}, with alternate signs.
    const powerAt = (z) => {
      const waves = [0, ...zones.radii].map((r, n) => [
        ((-1) ** n * z) / Math.hypot(r, z),
        (Math.hypot(r, z) * frequencyGhz) / 47.7135,
      ])
      return [Math.cos, Math.sin].reduce(
        (sum, part) => sum + waves.reduce((own, [size, turn]) => own + size * part(turn), 0) ** 2,
        0,
      )
    }
    const heights = Array.from({ length: 500 }, (_, n) => 40 + n / 10)
    const best = heights.reduce((a, b) => (powerAt(b) > powerAt(a) ? b : a))
    expect(Math.abs(focalMm / best - 1)).toBeLessThan(0.02)
  }
})
