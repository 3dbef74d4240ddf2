import { annulus } from '../../src/geometry/region.ts'
import { K, momentOf, planeWave } from './fixtures.js'

/** Bouwkamp's series for a round hole at normal incidence, doubled for the disc by Babinet's principle. */
export function discCrossSection(radiusMm, wavenumber) {
  const x = (wavenumber * radiusMm) ** 2
  return ((128 * x * x * radiusMm ** 2) / (27 * Math.PI)) * (1 + (22 / 25) * x + (7312 / 18375) * x * x)
}

/** A wide dielectric disc's transmission, from its mean current, against that of an endless slab. */
export async function slabError(solve, permittivity, thicknessMm) {
  const radius = 50
  const layer = { kind: 'dielectric', zMm: 0, regions: [annulus(0, radius)], thicknessMm, permittivity, lossTangent: 0 }
  const { sheets } = await solve([layer], planeWave(), { cellsPerWavelength: 10 })
  const [re, im] = momentOf(sheets[1], planeWave(), 0, 0, 1).map((part) => -part / (2 * Math.PI * radius ** 2))
  const index = Math.sqrt(permittivity)
  const inside = K * index * thicknessMm
  const inverse = [Math.cos(inside), ((index + 1 / index) / 2) * Math.sin(inside)]
  return {
    lossDb: 20 * Math.log10(Math.hypot(1 + re, im) * Math.hypot(...inverse)),
    phaseDeg: ((Math.atan2(im, 1 + re) + Math.atan2(inverse[1], inverse[0]) - K * thicknessMm) * 180) / Math.PI,
  }
}
