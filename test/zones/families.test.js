import { describe, expect, test } from 'vitest'
import { analyse } from '../../src/index.ts'

const run = (type, keys) =>
  analyse({
    wavelength: '10 mm',
    lens: { type, focalLength: '60 mm', diameter: '90 mm', ...keys },
    feed: { type: 'cosine', edgeTaper: '10 dB' },
    analysis: { method: 'physical-optics', frequencyPoints: 0 },
  })

describe.each([
  { shape: { type: 'hexagon', twist: '2 deg' } },
  { shape: 'crossed' },
  { shape: 'star', beam: '15 deg' },
  { beam: ['20 deg', '-20 deg'] },
])('%j', (keys) => {
  // Four phase levels keep 81% of the power and metal zones 10%, so the gap is 9 dB less the dielectric's losses.
  test('focuses in every family, and better where the phase is corrected', async () => {
    const gainOf = async (type) => (await run(type, keys)).performance.beams[0].gainDbi
    const printed = await gainOf('printed')
    for (const type of ['grooved', 'perforated']) expect(await gainOf(type)).toBeGreaterThan(printed + 2)
  })
})
