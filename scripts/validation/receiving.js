import { analyse } from '../../dist/index.js'

export const title = 'Spots under half a wavelength'

const TABLE_3_2 = [
  [2, 7, '0.52 / 0.48'],
  [1, 7, '0.45 / 0.45'],
  [0.5, 9, '0.40 / 0.37'],
]

export default async function section() {
  const rows = []
  for (const [focal, zones, book] of TABLE_3_2) {
    const lens = {
      type: 'dielectric-rings',
      focalLength: `${focal} lambda`,
      zones,
      material: { permittivity: 4, lossTangent: 0 },
      carrier: 'none',
    }
    const { receiving } = await analyse({
      wavelength: '10 mm',
      lens,
      analysis: { method: 'full-wave', receiving: true },
    })
    const waves = (mm) => (mm / 10).toFixed(2)
    rows.push(
      `| ${focal} λ | ${waves(receiving.firstNullMm.x)} / ${waves(receiving.firstNullMm.y)} | ${book} | ${waves(-receiving.focusMm.z)} λ | ${receiving.focusingGainDb.toFixed(1)} dB |`,
    )
  }
  return `Dielectric rings of permittivity 4 under a plane wave, by the body-of-revolution solver. The spot is that of the power
density along the axis, from its peak to its first null, in wavelengths, in the plane where it is brightest.

| F | Ours, H / E | The book, Table 3.2 | Brightest at | Focusing gain |
|---|---|---|---|---|
${rows.join('\n')}`
}
