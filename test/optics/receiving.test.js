import { expect, test } from 'vitest'
import { analyse } from '../../src/index.ts'
import { plate } from '../support/packages.js'

const receiving = async (spec, method) =>
  (await analyse({ ...spec, analysis: { method, receiving: true, frequencyPoints: 0 } })).receiving
const near = (value, wanted, within) =>
  expect(Math.abs(value - wanted), `${value} against ${wanted}`).toBeLessThan(within)

test("a slow zone plate has Fresnel's gain, Airy's spot and the depth of focus of a lens", async () => {
  const found = await receiving(
    plate({ focalLength: '1000 mm', zones: 10, substrate: 'none', mount: 'none' }),
    'physical-optics',
  )
  const sine = Math.sqrt(1 - (1000 / 1050) ** 2)
  // Five open zones give twice the free wave each, and the wave round the rim gives it once more.
  near(found.focusingGainDb, 20 * Math.log10(11), 0.5)
  near(found.focusMm.z, -1000, 15)
  near(found.firstNullMm.x, (0.61 * 10) / sine, 1)
  near(found.depthOfFocusMm, (0.886 * 10) / (1 - 1000 / 1050), 20)
})

test("dielectric rings at F = 0.5 λ have the spot of Minin and Minin's Table 3.2", async () => {
  const lens = {
    type: 'dielectric-rings',
    focalLength: '5 mm',
    zones: 9,
    material: { permittivity: 4, lossTangent: 0 },
    carrier: 'none',
  }
  const { method, firstNullMm } = await receiving({ wavelength: '10 mm', lens }, 'auto')
  expect(method).toBe('full-wave')
  near(firstNullMm.x, 4.0, 0.5)
  near(firstNullMm.y, 3.7, 0.5)
})

test('the moment method and physical optics agree on a plate within the range of both', async () => {
  const spec = plate({ focalLength: '60 mm', zones: 4, substrate: 'none', mount: 'none' })
  const [optics, exact] = [await receiving(spec, 'physical-optics'), await receiving(spec, 'full-wave')]
  near(optics.focusingGainDb, exact.focusingGainDb, 0.7)
  near(optics.spotMm.x, exact.spotMm.x, 0.5)
})

test('an array makes a spot under each element', async () => {
  const array = { lattice: 'rectangular', rows: 2, columns: 2, pitch: '80 mm' }
  const { spots } = await receiving(plate({ focalLength: '30 mm', zones: 4 }, { array }), 'physical-optics')
  expect(new Set(spots.map(({ x, y }) => `${Math.round(x / 2) * 2} ${Math.round(y / 2) * 2}`))).toEqual(
    new Set(['40 40', '40 -40', '-40 40', '-40 -40']),
  )
})
